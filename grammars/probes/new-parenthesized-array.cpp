// grammar: rejects
// tree: fn probe(): void { (p = new[3] ptr(Foo)); }
void probe() { p = new (Foo*[3]); }
