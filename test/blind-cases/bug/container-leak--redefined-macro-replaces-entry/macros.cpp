#include <string>

#include "macros.h"

MacroTable::~MacroTable() {
  for (auto &entry : macros_)
    delete entry.second;
}

void MacroTable::define(const std::string &name, const std::string &body) {
  Macro *macro = new Macro; // expect: container-leak
  macro->body = body;
  macros_[name] = macro; // expect: container-leak
}
