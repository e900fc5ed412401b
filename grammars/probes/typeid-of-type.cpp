// grammar: rejects
// tree: fn probe(): void { (x = unevaluated().name()); }
void probe() { x = typeid(int).name(); }
