#include "device.h"
#include <vector>

namespace {

class Gamepad final : public IDevice {
public:
    int Read() override { return axes_[0]; }
    void Release() override { delete this; }

private:
    std::vector<int> axes_ = {3, 4};
};

}

bool CreateDevice(int port, IDevice** device) {
    *device = port < 4 ? new Gamepad : nullptr;
    return *device != nullptr;
}
