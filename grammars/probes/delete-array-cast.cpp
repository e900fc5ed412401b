// grammar: rejects
// tree: fn probe(): void { delete[] c-cast(ptr(char), p); }
void probe() { delete[] (char*)p; }
