#include "lexer.h"
#include <cstdio>

int main() {
    Lexer lexer("mov #note ax bx");
    int words = 0;
    while (Token* token = lexer.next()) { // expect: memory-leak
        if (token->kind == TK_COMMENT)
            continue; // expect: memory-leak
        std::puts(token->text.c_str());
        ++words;
        delete token;
    }
    std::printf("%d words\n", words);
    return 0;
}
