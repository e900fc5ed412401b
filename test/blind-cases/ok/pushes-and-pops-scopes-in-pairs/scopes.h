#ifndef SCOPES_H
#define SCOPES_H

class Scopes {
public:
  void enter();
  void leave();
  int depth() const;

private:
  struct Scope {
    Scope *outer;
    int depth;
  };

  Scope *top_ = nullptr;
};

int checkBlock(Scopes &scopes, int nesting);

#endif
