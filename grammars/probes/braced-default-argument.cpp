// grammar: rejects
// tree: fn f(x: int = {}): void;
void f(int x = {});
