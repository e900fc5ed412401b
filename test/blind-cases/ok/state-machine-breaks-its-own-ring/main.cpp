#include "machine.h"
#include <cstdio>

int main() {
    TrafficLight light;
    for (int i = 0; i < 3; ++i)
        std::printf("%d\n", light.advance());
    return 0;
}
