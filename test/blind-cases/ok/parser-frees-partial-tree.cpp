#include <initializer_list>

struct Expr {
    char op;
    Expr *lhs;
    Expr *rhs;
};

static void freeExpr(Expr *e)
{
    if (!e)
        return;
    freeExpr(e->lhs);
    freeExpr(e->rhs);
    delete e;
}

class Parser
{
    const char *p_;

    Expr *fail(Expr *partial)
    {
        freeExpr(partial);
        return nullptr;
    }

    Expr *primary()
    {
        if (*p_ >= '0' && *p_ <= '9')
            return new Expr{*p_++, nullptr, nullptr};
        if (*p_ != '(')
            return nullptr;
        ++p_;
        Expr *inner = sum();
        if (!inner || *p_ != ')')
            return fail(inner);
        ++p_;
        return inner;
    }

public:
    explicit Parser(const char *p) : p_(p) {}

    Expr *sum()
    {
        Expr *left = primary();
        while (left && *p_ == '+') {
            ++p_;
            Expr *right = primary();
            if (!right)
                return fail(left);
            left = new Expr{'+', left, right};
        }
        return left;
    }
};

int main()
{
    for (const char *src : {"1+(2+3)", "1+(2+", "(1"})
        freeExpr(Parser(src).sum());
    return 0;
}
