
#include "scopes.h"

void Scopes::enter() {
  top_ = new Scope{top_, depth() + 1};
}

void Scopes::leave() {
  Scope *outer = top_->outer;
  delete top_;
  top_ = outer;
}

int Scopes::depth() const {
  return top_ ? top_->depth : 0;
}

int checkBlock(Scopes &scopes, int nesting) {
  scopes.enter();
  int deepest = nesting > 0 ? checkBlock(scopes, nesting - 1) : scopes.depth();
  scopes.leave();
  return deepest;
}
