
#include "fold.h"

int main() {
    Ast* one = new Ast{'n', 1, 7, nullptr, nullptr};
    Ast* two = new Ast{'n', 2, 7, nullptr, nullptr};
    ast_free(fold(new Ast{'+', 0, 7, one, two}));
    return 0;
}
