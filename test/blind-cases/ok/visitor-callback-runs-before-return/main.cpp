#include <vector>

#include "table.h"

static void duplicate(RouteTable& t) {
    std::vector<int> seen;
    t.each([&seen](int m) {
        seen.push_back(m);
    });
    for (int m : seen)
        t.add(m);
}

int main() {
    RouteTable t;
    t.add(4);
    duplicate(t);
    duplicate(t);
    return 0;
}
