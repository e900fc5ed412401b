#ifndef INTERN_H
#define INTERN_H

#include <set>
#include <string>

class Interner {
public:
  const char *intern(const std::string &text);

private:
  std::set<std::string> names_;
};

#endif
