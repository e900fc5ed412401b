#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>

struct Counter {
    long hits = 0;
};

class Metrics {
public:
    void record(const std::vector<std::string>& paths) {
        Counter& all = counters_["*"];
        for (const auto& path : paths) {
            Counter& one = counters_[path];
            ++one.hits;
            ++all.hits;
        }
        counters_.rehash(128);
        printf("%ld\n", all.hits);
    }

private:
    std::unordered_map<std::string, Counter> counters_;
};

int main() {
    Metrics metrics;
    std::vector<std::string> paths;
    for (int i = 0; i < 40; ++i)
        paths.push_back(std::to_string(i));
    metrics.record(paths);
    return 0;
}
