
#include "context.h"

struct Literal : Node {
    explicit Literal(int v) : value(v) {
    }

    int value;
};

struct Negate : Node {
    explicit Negate(Node* n) : operand(n) {
    }

    Node* operand;
};

static Node* parse(Context& cx, const char* text) {
    Literal* literal = cx.make<Literal>(1);
    if (*text != '-')
        return nullptr;
    return cx.make<Negate>(literal);
}

int main() {
    Context cx;
    parse(cx, "-1");
    parse(cx, "?");
    return 0;
}
