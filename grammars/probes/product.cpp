// grammar: misreads `* b` as pointer_declarator
// tree: fn probe(): void { var a: int = 1, b: int = 2; (a * b); }
void probe() { int a = 1, b = 2; a * b; }
