#pragma once

#include <string>
#include <unordered_map>

struct Macro {
  std::string body;
};

class MacroTable {
public:
  MacroTable() = default;
  MacroTable(const MacroTable &) = delete;
  ~MacroTable();
  void define(const std::string &name, const std::string &body);

private:
  std::unordered_map<std::string, Macro *> macros_;
};
