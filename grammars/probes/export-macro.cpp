// grammar: misreads `class API Foo { int* p; }` as function_definition
// tree: class Foo { private var p: ptr(int); }
class API Foo { int* p; };
