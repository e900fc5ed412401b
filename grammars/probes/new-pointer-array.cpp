// grammar: rejects
// tree: fn probe(): void { (p = new[n] ptr(int)); }
void probe() { p = new int*[n]; }
