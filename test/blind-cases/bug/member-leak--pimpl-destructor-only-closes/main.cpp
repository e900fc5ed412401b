#include "port.h"
#include <cstdio>

int main() {
    SerialPort port(9600);
    std::printf("%d\n", port.open());
    return 0;
}
