#include <memory>
#include <string>

#include "env.h"

void define(const std::shared_ptr<Env> &env, const std::string &name, const std::string &body)
{
    auto fn = std::make_shared<Closure>(); // expect: shared-cycle
    fn->body = body;
    fn->scope = env; // expect: shared-cycle
    env->functions[name] = fn; // expect: shared-cycle
}
