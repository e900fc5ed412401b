#include <cstdio>
#include <memory>

#include "hooks.h"

template <typename F>
bool install(F callable) {
    auto holder = std::make_unique<F>(std::move(callable));
    hook_fn invoke = [](void* user, int event) { (*static_cast<F*>(user))(event); };
    hook_destroy destroy = [](void* user) { delete static_cast<F*>(user); };
    if (hook_install(invoke, holder.get(), destroy) != 0)
        return false;
    holder.release();
    return true;
}

int main() {
    int total = 0;
    for (int weight = 1; weight <= 3; ++weight)
        install([&total, weight](int event) { total += weight * event; });
    hook_emit(10);
    hook_clear();
    std::printf("%d\n", total);
    return 0;
}
