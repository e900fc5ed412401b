#include <string>

#include "intern.h"

const char *Interner::intern(const std::string &text) {
  auto it = names_.insert(text).first;
  return it->c_str();
}
