#include "parser.h"
#include <cstdio>
#include <memory>

int main() {
    try {
        Parser parser("((7)");
        std::unique_ptr<Expr> tree(parser.parsePrimary());
        std::printf("%d\n", tree->value);
    } catch (const SyntaxError& e) {
        std::puts(e.what());
    }
    return 0;
}
