#include "device.h"
#include <cstdio>
#include <memory>

int main() {
    for (int port = 3; port < 5; ++port) {
        IDevice* raw;
        if (!CreateDevice(port, &raw))
            continue;
        std::unique_ptr<IDevice, ReleaseDevice> device(raw);
        std::printf("%d\n", device->Read());
    }
    return 0;
}
