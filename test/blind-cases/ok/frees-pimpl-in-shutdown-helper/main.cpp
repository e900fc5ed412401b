
#include "spi.h"

int main() {
    SpiBus bus;
    bus.transfer(1);
    bus.shutdown();
    return bus.transfer(2) != -1;
}
