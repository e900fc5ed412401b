#include <string>

#include "symbols.h"

Symbols::~Symbols()
{
    for (auto &[name, symbol] : table_)
        delete symbol;
}

Symbol *Symbols::intern(const std::string &name)
{
    Symbol *sym = new Symbol{name, 0};
    auto r = table_.insert({name, sym});
    if (!r.second)
    {
        delete sym;
        sym = r.first->second;
    }
    ++sym->uses;
    return sym;
}
