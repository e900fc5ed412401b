#pragma once

#include <stdexcept>

struct Expr {
    explicit Expr(int v) : value(v) {}
    int value;
};

struct SyntaxError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Parser {
public:
    explicit Parser(const char* text) : p_(text) {}
    Expr* parsePrimary();

private:
    void expect(char c);
    const char* p_;
};
