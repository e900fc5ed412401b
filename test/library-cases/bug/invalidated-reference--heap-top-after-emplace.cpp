#include <cstdio>
#include <queue>
#include <vector>

struct Timer {
    long due;
    long period;
    Timer(long d, long p) : due(d), period(p) {}
};

struct Later {
    bool operator()(const Timer& a, const Timer& b) const { return a.due > b.due; }
};

int main() {
    std::priority_queue<Timer, std::vector<Timer>, Later> timers;
    timers.emplace(10, 25);
    timers.emplace(15, 0);

    long now = 0;
    while (!timers.empty() && now < 100) {
        const Timer& next = timers.top();
        if (next.period > 0)
            timers.emplace(next.due + next.period, next.period); // expect: invalidated-reference
        now = next.due; // expect: invalidated-reference
        std::printf("tick at %ld\n", now);
        timers.pop();
    }
}
