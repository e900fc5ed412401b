#include <cstdio>
#include <deque>
#include <string>
#include <unordered_map>

struct Symbol {
    std::string name;
    int uses;
};

class SymbolTable {
public:
    Symbol& intern(const std::string& name) {
        Symbol*& slot = index_[name];
        if (!slot) {
            storage_.push_back(Symbol{name, 0});
            index_.reserve(index_.size() * 2);
            slot = &storage_.back();
        }
        return *slot;
    }

private:
    std::deque<Symbol> storage_;
    std::unordered_map<std::string, Symbol*> index_;
};

int main() {
    SymbolTable table;
    Symbol& entry = table.intern("main");
    for (int i = 0; i < 200; ++i)
        table.intern("tmp" + std::to_string(i));
    entry.uses++;
    std::printf("%s %d\n", entry.name.c_str(), entry.uses);
    return 0;
}
