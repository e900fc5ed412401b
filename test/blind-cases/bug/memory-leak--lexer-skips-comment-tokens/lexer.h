#pragma once

#include <string>

enum TokenKind { TK_WORD, TK_COMMENT };

struct Token {
    TokenKind kind;
    std::string text;
};

class Lexer {
public:
    explicit Lexer(const char* source) : at_(source) {}
    Token* next();

private:
    const char* at_;
};
