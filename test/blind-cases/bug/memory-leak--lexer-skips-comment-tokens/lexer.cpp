#include "lexer.h"

Token* Lexer::next() {
    while (*at_ == ' ')
        ++at_;
    if (!*at_)
        return 0;
    Token* token = new Token; // expect: memory-leak
    token->kind = *at_ == '#' ? TK_COMMENT : TK_WORD;
    while (*at_ && *at_ != ' ')
        token->text += *at_++;
    return token;
}
