#include <map>
#include <memory>
#include <string>

struct Environment;
using EnvRef = std::shared_ptr<Environment>;

struct Closure {
    std::string body;
    EnvRef captured; // expect: shared-cycle
};

struct Environment {
    std::map<std::string, std::shared_ptr<Closure>> bindings; // expect: shared-cycle
};

void defineFunction(const EnvRef& env, const std::string& name, const std::string& body) {
    auto closure = std::make_shared<Closure>(); // expect: shared-cycle
    closure->body = body;
    closure->captured = env; // expect: shared-cycle
    env->bindings[name] = closure; // expect: shared-cycle
}

static bool isDefined(const EnvRef& env, const std::string& name) {
    return env->bindings.count(name) != 0;
}

int main() {
    EnvRef globals = std::make_shared<Environment>(); // expect: shared-cycle
    defineFunction(globals, "twice", "x * 2"); // expect: shared-cycle
    return isDefined(globals, "twice") ? 0 : 1;
}
