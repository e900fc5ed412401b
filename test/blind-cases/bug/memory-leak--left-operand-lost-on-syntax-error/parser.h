#pragma once

struct Expr {
  Expr(char op, Expr *l, Expr *r) : op(op), lhs(l), rhs(r) {
  }

  Expr(const Expr &) = delete;

  ~Expr() {
    delete lhs;
    delete rhs;
  }

  char op;
  Expr *lhs;
  Expr *rhs;
};

class Parser {
public:
  explicit Parser(const char *text) : at_(text) {
  }

  Expr *parseSum();

private:
  Expr *parseAtom();
  const char *at_;
};
