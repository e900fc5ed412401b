#include <cctype>
#include <cstdio>
#include <vector>

namespace calc {

struct Token {
    char kind;
    int value;
};
using TokenList = std::vector<Token*>;

template <typename Container>
void deleteAll(Container& items) {
    for (auto* item : items)
        delete item;
    items.clear();
}

int evaluate(const char* text, int& result) {
    TokenList tokens; // expect: container-leak
    for (const char* p = text; *p; ++p) {
        if (*p == ' ')
            continue;
        if (std::isdigit(static_cast<unsigned char>(*p))) {
            tokens.push_back(new Token{'n', *p - '0'}); // expect: container-leak
        } else if (*p == '+' || *p == '-') {
            tokens.push_back(new Token{*p, 0}); // expect: container-leak
        } else {
            return 2; // expect: container-leak
        }
    }
    if (tokens.empty())
        return 1;
    int sign = 1;
    result = 0;
    for (const Token* token : tokens) {
        if (token->kind == 'n')
            result += sign * token->value;
        else
            sign = token->kind == '-' ? -1 : 1;
    }
    deleteAll(tokens);
    return 0;
}

}  // namespace calc

int main() {
    int value = 0;
    std::printf("%d\n", calc::evaluate("1 + 2", value));
    std::printf("%d\n", calc::evaluate("4 - x", value));
    return 0;
}
