#include <functional>

#include "table.h"

void RouteTable::add(int metric) {
    metrics_.push_back(metric);
}

void RouteTable::each(const std::function<void(int)>& fn) {
    for (int m : metrics_)
        fn(m);
}
