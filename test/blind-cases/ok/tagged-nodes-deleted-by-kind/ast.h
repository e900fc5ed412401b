#pragma once

#include <memory>

namespace ast {

struct Expr {
    enum Kind { kNumber, kSum };
    const Kind kind;

protected:
    explicit Expr(Kind k) : kind(k) {}
};

struct Dispose {
    void operator()(Expr* expr) const;
};
using ExprPtr = std::unique_ptr<Expr, Dispose>;

struct Number : Expr {
    explicit Number(long v) : Expr(kNumber), value(v) {}
    long value;
};

struct Sum : Expr {
    Sum(ExprPtr l, ExprPtr r) : Expr(kSum), left(std::move(l)), right(std::move(r)) {}
    ExprPtr left;
    ExprPtr right;
};

long evaluate(const Expr& expr);

}  // namespace ast
