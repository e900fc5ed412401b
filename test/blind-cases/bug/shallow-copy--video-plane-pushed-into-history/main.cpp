#include <deque>

#include "plane.h"

int main() {
    std::deque<Plane> history;
    for (int i = 0; i < 3; ++i) {
        Plane plane(64);
        plane.fill(i);
        history.push_back(plane); // expect: shallow-copy
    }
    return 0;
}
