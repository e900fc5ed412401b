#include <cstdio>

struct Expr
{
    Expr(char op, Expr* inner) : op(op), inner(inner)
    {
    }

    Expr(const Expr&) = delete;

    ~Expr()
    {
        delete inner;
    }

    char op;
    Expr* inner;
};

Expr* stripParentheses(Expr* e)
{
    while (e && e->op == '(')
    {
        Expr* inner = e->inner;
        e->inner = nullptr;
        delete e;
        e = inner;
    }
    return e;
}

int main()
{
    Expr* e = new Expr('(', new Expr('(', new Expr('x', nullptr)));
    e = stripParentheses(e);
    if (e)
        putchar(e->op);
    delete e;
    return 0;
}
