#include <cstdio>
#include <memory>

#include "env.h"

int main()
{
    auto globals = std::make_shared<Env>(); // expect: shared-cycle
    define(globals, "twice", "x * 2"); // expect: shared-cycle
    printf("%zu\n", globals->functions.size());
    return 0;
}
