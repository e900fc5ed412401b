#include <cstdio>

struct Expr {
    int value;
    Expr* operand;
};

static void destroy(Expr* e) {
    while (e) {
        Expr* next = e->operand;
        delete e;
        e = next;
    }
}

static Expr* fold(Expr* e) {
    if (!e->operand)
        return e;
    int value = 0;
    for (Expr* i = e; i; i = i->operand)
        value ^= i->value;
    return new Expr{value, nullptr};
}

static Expr* optimise(Expr* e) {
    Expr* folded = fold(e);
    if (folded != e)
        destroy(e);
    return folded;
}

int main() {
    Expr* e = new Expr{1, new Expr{2, nullptr}};
    e = optimise(e);
    e = optimise(e);
    printf("%d\n", e->value);
    destroy(e);
    return 0;
}
