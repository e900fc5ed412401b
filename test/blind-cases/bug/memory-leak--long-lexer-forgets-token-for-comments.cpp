#include <cctype>
#include <cstdlib>
#include <string>

namespace lex
{
enum Kind
{
    Number,
    Name,
    Text,
    Operator
};

struct Token
{
    Kind kind;
    int line;
    long value;
    std::string spelling;
};

struct Lexer
{
    const char* p;
    int line;
    std::string error;
};

Token* next(Lexer& lx)
{
    for (;;)
    {
        while (*lx.p == ' ' || *lx.p == '\n')
        {
            if (*lx.p == '\n')
                ++lx.line;
            ++lx.p;
        }
        if (!*lx.p)
            return nullptr;
        Token* tok = new Token(); // expect: memory-leak
        tok->line = lx.line;
        unsigned char c = *lx.p;
        if (isdigit(c))
        {
            char* end;
            tok->kind = Number;
            tok->value = strtol(lx.p, &end, 0);
            lx.p = end;
            if (isalpha((unsigned char)*lx.p))
            {
                lx.error = "bad suffix";
                delete tok;
                return nullptr;
            }
            return tok;
        }
        if (isalpha(c) || c == '_')
        {
            tok->kind = Name;
            while (isalpha((unsigned char)*lx.p) || *lx.p == '_')
                tok->spelling += *lx.p++;
            return tok;
        }
        switch (c)
        {
        case '"':
            tok->kind = Text;
            for (++lx.p; *lx.p != '"'; ++lx.p)
            {
                if (!*lx.p || *lx.p == '\n')
                {
                    lx.error = "unterminated string";
                    delete tok;
                    return nullptr;
                }
                if (*lx.p == '\\' && lx.p[1])
                    ++lx.p;
                tok->spelling += *lx.p;
            }
            ++lx.p;
            break;
        case '/':
            if (lx.p[1] == '/')
            {
                while (*lx.p && *lx.p != '\n')
                    ++lx.p;
                continue; // expect: memory-leak
            }
            tok->kind = Operator;
            tok->spelling = *lx.p++;
            break;
        case '<':
        case '>':
        case '=':
            tok->kind = Operator;
            tok->spelling = *lx.p++;
            if (*lx.p == '=')
                tok->spelling += *lx.p++;
            break;
        case '+':
        case '-':
        case '*':
            tok->kind = Operator;
            tok->spelling = *lx.p++;
            break;
        default:
            lx.error = "stray character";
            delete tok;
            return nullptr;
        }
        return tok;
    }
}
}

int main()
{
    lex::Lexer lx{"x = 4 // four\ny <= \"a\"", 1, ""};
    while (lex::Token* tok = lex::next(lx))
        delete tok;
    return 0;
}
