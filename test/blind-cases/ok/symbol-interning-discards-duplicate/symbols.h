#pragma once

#include <map>
#include <string>

struct Symbol
{
    std::string name;
    int uses;
};

class Symbols
{
public:
    Symbols() = default;
    Symbols(const Symbols &) = delete;
    Symbols &operator=(const Symbols &) = delete;
    ~Symbols();
    Symbol *intern(const std::string &name);

private:
    std::map<std::string, Symbol *> table_;
};
