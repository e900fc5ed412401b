#include <cstdio>
#include <memory>
#include <utility>

struct Expr
{
    int value = 0;
    std::unique_ptr<Expr> lhs;
    std::unique_ptr<Expr> rhs;
};

using ExprPtr = std::unique_ptr<Expr>;

static ExprPtr number(int value)
{
    auto e = std::make_unique<Expr>();
    e->value = value;
    return e;
}

static ExprPtr binary(ExprPtr l, ExprPtr r)
{
    auto e = number(l->value + r->value);
    e->lhs = std::move(l);
    e->rhs = std::move(r);
    return e;
}

ExprPtr parse(const char* p)
{
    ExprPtr lhs = number(0);
    for (; *p; ++p)
    {
        ExprPtr rhs = number(*p - '0');
        if (rhs->value > 9)
            return nullptr;
        lhs = binary(std::move(lhs), std::move(rhs));
        printf("%d\n", lhs->value);
    }
    return lhs;
}

int main()
{
    return parse("123") == nullptr;
}
