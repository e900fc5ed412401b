#pragma once

#include <functional>
#include <vector>

class RouteTable {
public:
    void add(int metric);
    void each(const std::function<void(int)>& fn);

private:
    std::vector<int> metrics_;
};
