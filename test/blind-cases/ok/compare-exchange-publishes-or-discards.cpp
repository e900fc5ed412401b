#include <atomic>
#include <cstdio>

struct Stats {
    int hits = 0;
};

class Shard {
public:
    ~Shard() {
        delete stats_.load();
    }
    Stats& stats() {
        Stats* current = stats_.load(std::memory_order_acquire);
        if (current)
            return *current;
        Stats* fresh = new Stats;
        if (stats_.compare_exchange_strong(current, fresh))
            return *fresh;
        delete fresh;
        return *current;
    }
    void clear() {
        delete stats_.exchange(new Stats);
    }

private:
    std::atomic<Stats*> stats_{nullptr};
};

int main() {
    Shard shard;
    shard.stats().hits++;
    shard.clear();
    std::printf("%d\n", shard.stats().hits);
    return 0;
}
