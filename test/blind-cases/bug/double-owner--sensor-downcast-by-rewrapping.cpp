#include <cstdio>
#include <memory>

struct Device {
  virtual ~Device() = default;
  virtual int kind() const = 0;
};

struct Thermometer : Device {
  int kind() const override {
    return 1;
  }

  int celsius = 21;
};

using DevicePtr = std::shared_ptr<Device>;

int temperature(const DevicePtr &device) {
  if (device->kind() != 1)
    return -273;
  std::shared_ptr<Thermometer> t(static_cast<Thermometer *>(device.get())); // expect: double-owner
  return t->celsius;
}

int main() {
  DevicePtr device(new Thermometer);
  printf("%d\n", temperature(device));
  return 0;
}
