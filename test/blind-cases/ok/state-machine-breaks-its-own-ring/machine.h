#pragma once

#include <memory>

struct Phase {
    int seconds = 0;
    std::shared_ptr<Phase> next;
};

class TrafficLight {
public:
    TrafficLight();
    TrafficLight(const TrafficLight&) = delete;
    ~TrafficLight();
    int advance();

private:
    std::shared_ptr<Phase> current_;
};
