#pragma once

#include <memory>
#include <vector>

class Sensor;

struct Bus {
    std::vector<std::weak_ptr<Sensor>> devices;
};

class Sensor : public std::enable_shared_from_this<Sensor> {
public:
    Sensor(Bus& bus, int address);
    int address() const { return address_; }

private:
    void attach();
    Bus& bus_;
    int address_;
};
