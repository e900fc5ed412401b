#include <cstdio>
#include <memory>
#include <string>
#include <unordered_map>

namespace ir {

struct Function {
    std::string name;
    int blocks = 0;
    bool exported = false;
};

class Module {
public:
    Function* define(const std::string& name, bool exported) {
        if (name.empty() || functions_.count(name))
            return nullptr;
        auto owner = std::make_unique<Function>();
        Function* function = owner.get();
        function->name = name;
        functions_[name] = std::move(owner);
        function->exported = exported;
        return function;
    }

private:
    std::unordered_map<std::string, std::unique_ptr<Function>> functions_;
};

}  // namespace ir

int main() {
    ir::Module module;
    ir::Function* entry = module.define("main", true);
    if (!entry)
        return 1;
    for (int i = 0; i < 50; ++i)
        module.define("helper" + std::to_string(i), false);
    entry->blocks = 3;
    std::printf("%s %d\n", entry->name.c_str(), entry->blocks);
    return 0;
}
