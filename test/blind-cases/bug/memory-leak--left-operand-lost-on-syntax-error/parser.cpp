
#include "parser.h"

Expr *Parser::parseAtom() {
  if (*at_ < '0' || *at_ > '9')
    return nullptr;
  return new Expr(*at_++, nullptr, nullptr); // expect: memory-leak
}

Expr *Parser::parseSum() {
  Expr *lhs = parseAtom(); // expect: memory-leak
  if (!lhs)
    return nullptr;
  while (*at_ == '+') {
    ++at_;
    Expr *rhs = parseAtom();
    if (!rhs)
      return nullptr; // expect: memory-leak
    lhs = new Expr('+', lhs, rhs); // expect: memory-leak
  }
  return lhs;
}
