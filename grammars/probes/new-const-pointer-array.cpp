// grammar: rejects
// tree: fn probe(): void { (p = new[3] ptr(const char)); }
void probe() { p = new const char*[3]; }
