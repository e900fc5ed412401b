#include "machine.h"

TrafficLight::TrafficLight() {
    auto red = std::make_shared<Phase>();
    auto green = std::make_shared<Phase>();
    red->seconds = 30;
    green->seconds = 45;
    red->next = green;
    green->next = red;
    current_ = red;
}

TrafficLight::~TrafficLight() {
    std::shared_ptr<Phase> rest = std::move(current_->next);
}

int TrafficLight::advance() {
    current_ = current_->next;
    return current_->seconds;
}
