#include <algorithm>
#include <iostream>
#include <utility>

struct Drag {
    int startX, endX;
    int start() const { return startX; }
    int end() const { return endX; }
};

static int visibleWidth(const Drag& drag, int screen) {
    auto [left, right] = std::minmax({drag.start(), drag.end()});
    const auto from = std::clamp(left, 0, screen - 1);
    const auto to = std::clamp(right, 0, screen - 1);
    const std::pair<int, int> padded = std::minmax(from - 1, to + 1);
    const int& widest = std::max(padded.first, padded.second);
    return widest - padded.first;
}

int main() {
    std::cout << visibleWidth(Drag{900, -20}, 800) << '\n';
}
