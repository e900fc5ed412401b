// grammar: rejects
// tree: fn probe(): void { this->changed(1); }
void probe() { emit this->changed(1); }
