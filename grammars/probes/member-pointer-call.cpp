// grammar: rejects
// tree: fn probe(): void { paren((o ->* m))(1); }
void probe() { (o->*m)(1); }
