// grammar: rejects
// tree: fn probe(): void { (p = new ptr(Foo)); }
void probe() { p = new Foo*; }
