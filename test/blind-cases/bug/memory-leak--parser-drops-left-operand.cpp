#include <cctype>
#include <cstdio>

struct Expr
{
    int value;
    Expr *lhs;
    Expr *rhs;

    Expr(int v, Expr *l = nullptr, Expr *r = nullptr) : value(v), lhs(l), rhs(r) {}

    Expr(const Expr &) = delete;
    Expr &operator=(const Expr &) = delete;

    ~Expr()
    {
        delete lhs;
        delete rhs;
    }
};

class Parser
{
    const char *p_;

    Expr *primary()
    {
        if (!isdigit(*p_))
            return nullptr;
        return new Expr(*p_++ - '0'); // expect: memory-leak
    }

public:
    explicit Parser(const char *p) : p_(p) {}

    Expr *sum()
    {
        Expr *left = primary(); // expect: memory-leak
        if (!left)
            return nullptr;
        while (*p_ == '+')
        {
            ++p_;
            Expr *right = primary();
            if (!right)
                return nullptr; // expect: memory-leak
            left = new Expr(0, left, right); // expect: memory-leak
        }
        return left;
    }
};

int main()
{
    Parser parser("1+2+");
    Expr *e = parser.sum();
    puts(e ? "parsed" : "syntax error");
    delete e;
    return 0;
}
