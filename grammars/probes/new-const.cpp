// grammar: rejects
// tree: fn probe(): void { (p = new const Foo (3)); }
void probe() { p = new const Foo(3); }
