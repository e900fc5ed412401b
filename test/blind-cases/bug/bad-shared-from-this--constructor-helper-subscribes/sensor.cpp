#include "sensor.h"

Sensor::Sensor(Bus& bus, int address) : bus_(bus), address_(address) {
    if (address_ != 0)
        attach(); // expect: bad-shared-from-this
}

void Sensor::attach() {
    bus_.devices.push_back(shared_from_this()); // expect: bad-shared-from-this
}
