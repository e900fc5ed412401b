// grammar: rejects
// tree: fn probe(): void { delete[] paren(p); }
void probe() { delete[] (p); }
