#include "ast.h"

namespace ast {

void Dispose::operator()(Expr* expr) const {
    switch (expr->kind) {
    case Expr::kNumber:
        delete static_cast<Number*>(expr);
        break;
    case Expr::kSum:
        delete static_cast<Sum*>(expr);
        break;
    }
}

long evaluate(const Expr& expr) {
    if (expr.kind == Expr::kNumber)
        return static_cast<const Number&>(expr).value;
    const Sum& sum = static_cast<const Sum&>(expr);
    return evaluate(*sum.left) + evaluate(*sum.right);
}

}  // namespace ast
