#pragma once

#include <string>

class Endpoint
{
public:
    Endpoint(std::string name, int port);
    std::string authority() const;

private:
    std::string name_;
    int port_;
};
