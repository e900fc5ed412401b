#include <algorithm>
#include <functional>
#include <iostream>
#include <list>
#include <vector>

struct Probe {
    int id;
    double latency;
};

const Probe& median(const std::list<Probe>& probes) {
    std::vector<std::reference_wrapper<const Probe>> ranked(probes.begin(), probes.end());
    auto middle = ranked.begin() + ranked.size() / 2;
    std::nth_element(ranked.begin(), middle, ranked.end(),
                     [](const Probe& a, const Probe& b) { return a.latency < b.latency; });
    return middle->get();
}

int main() {
    const std::list<Probe> probes{{1, 12.5}, {2, 48.0}, {3, 19.2}};
    const Probe& typical = median(probes);
    std::cout << "probe " << typical.id << ": " << typical.latency << " ms\n";
}
