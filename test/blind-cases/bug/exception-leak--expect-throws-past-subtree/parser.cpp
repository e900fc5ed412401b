#include "parser.h"

void Parser::expect(char c) {
    if (*p_ != c)
        throw SyntaxError("unexpected character"); // expect: exception-leak
    ++p_;
}

Expr* Parser::parsePrimary() {
    if (*p_ == '(') {
        ++p_;
        Expr* inner = parsePrimary(); // expect: exception-leak
        expect(')'); // expect: exception-leak
        return inner;
    }
    if (*p_ < '0' || *p_ > '9')
        throw SyntaxError("digit expected");
    return new Expr(*p_++ - '0'); // expect: exception-leak
}
