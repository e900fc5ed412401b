#include "ast.h"

int main() {
    ast::ExprPtr tree(new ast::Number(0));
    for (long i = 1; i <= 3; ++i)
        tree = ast::ExprPtr(new ast::Sum(std::move(tree), ast::ExprPtr(new ast::Number(i))));
    return ast::evaluate(*tree) == 6 ? 0 : 1;
}
