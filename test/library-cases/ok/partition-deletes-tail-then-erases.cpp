#include <algorithm>
#include <iostream>
#include <iterator>
#include <memory>
#include <vector>

struct Toast {
    int secondsLeft;
};

static void sweep(std::vector<Toast*>& shown) {
    auto expired = std::stable_partition(shown.begin(), shown.end(),
                                         [](const Toast* t) { return t->secondsLeft > 0; });
    std::for_each(expired, shown.end(), std::default_delete<Toast>());
    shown.erase(expired, shown.end());
}

int main() {
    const int durations[] = {1, 4, 2, 6};
    std::vector<Toast*> shown;
    std::transform(std::begin(durations), std::end(durations), std::back_inserter(shown),
                   [](int seconds) { return new Toast{seconds}; });
    for (int second = 0; second < 3; ++second) {
        for (Toast* t : shown) --t->secondsLeft;
        sweep(shown);
    }
    std::cout << shown.size() << " toasts left\n";
    std::for_each(shown.begin(), shown.end(), std::default_delete<Toast>());
}
