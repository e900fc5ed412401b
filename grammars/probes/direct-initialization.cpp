// grammar: misreads `p(raw)` as function_declarator
// tree: fn probe(): void { var p: std::unique_ptr<T> (raw); }
void probe() { std::unique_ptr<T> p(raw); }
