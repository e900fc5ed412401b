#include "interp.h"
#include <cstdio>

int main() {
    Interpreter vm;
    std::printf("%d\n", vm.call(4));
    std::printf("%d\n", vm.call(2));
    return 0;
}
