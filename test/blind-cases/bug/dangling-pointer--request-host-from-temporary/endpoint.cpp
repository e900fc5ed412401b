#include <string>
#include <utility>

#include "endpoint.h"

Endpoint::Endpoint(std::string name, int port) : name_(std::move(name)), port_(port) {}

std::string Endpoint::authority() const
{
    return name_ + ":" + std::to_string(port_);
}
