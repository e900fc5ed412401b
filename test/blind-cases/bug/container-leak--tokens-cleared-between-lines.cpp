#include <cstdio>
#include <vector>

struct Token
{
    char kind;
    int column;
};

typedef std::vector<Token *> TokenList;

static void lex(const char *line, TokenList &out)
{
    for (int i = 0; line[i]; ++i)
    {
        if (line[i] == ' ')
            continue;
        out.push_back(new Token{line[i], i}); // expect: container-leak
    }
}

static int depth(const TokenList &tokens)
{
    int d = 0;
    for (const Token *t : tokens)
    {
        if (t->kind == '(')
            ++d;
        else if (t->kind == ')')
            --d;
    }
    return d;
}

int main()
{
    const char *lines[] = {"(a b)", "(c"};
    TokenList tokens;
    for (const char *line : lines)
    {
        tokens.clear(); // expect: container-leak
        lex(line, tokens); // expect: container-leak
        printf("%d\n", depth(tokens));
    }
    for (Token *t : tokens)
        delete t;
    return 0;
}
