#include "sensor.h"
#include <cstdio>

int main() {
    Bus bus;
    auto sensor = std::make_shared<Sensor>(bus, 0x48);
    std::printf("%x\n", sensor->address());
    return 0;
}
