#include <cstdio>
#include <map>
#include <string>

namespace compiler {

struct Symbol {
    std::string name;
    int uses;
};

class SymbolTable {
    typedef std::map<std::string, Symbol*> Map;

public:
    SymbolTable() {}
    SymbolTable(const SymbolTable&) = delete;
    SymbolTable& operator=(const SymbolTable&) = delete;
    ~SymbolTable() {
        while (!symbols_.empty()) {
            delete symbols_.begin()->second;
            symbols_.erase(symbols_.begin());
        }
    }

    Symbol* intern(const std::string& name) {
        Symbol* symbol = new Symbol{name, 0};
        std::pair<Map::iterator, bool> result = symbols_.insert(std::make_pair(name, symbol));
        if (!result.second) {
            delete symbol;
            symbol = result.first->second;
        }
        ++symbol->uses;
        return symbol;
    }

private:
    Map symbols_;
};

}  // namespace compiler

int main() {
    compiler::SymbolTable table;
    table.intern("x");
    table.intern("y");
    std::printf("%d\n", table.intern("x")->uses);
    return 0;
}
