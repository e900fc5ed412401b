#include <cstddef>
#include <cstdio>
#include <memory>
#include <vector>

struct Job {
    int id;
    int priority;
};

class Scheduler
{
    std::vector<std::unique_ptr<Job>> jobs_;
    size_t limit_;

public:
    explicit Scheduler(size_t n) : limit_(n) {}

    bool submit(Job* job)
    {
        if (jobs_.size() >= limit_)
            return false;
        jobs_.emplace_back(job);
        return true;
    }

    size_t pending() const
    {
        return jobs_.size();
    }
};

static int acceptAll(Scheduler& pool, int count)
{
    int dropped = 0;
    for (int i = 0; i < count; ++i) {
        Job* job = new Job{i, i % 3}; // expect: memory-leak
        if (!pool.submit(job)) // expect: memory-leak
            ++dropped;
    } // expect: memory-leak
    return dropped;
}

int main()
{
    Scheduler pool(2);
    int dropped = acceptAll(pool, 4);
    printf("%d %zu\n", dropped, pool.pending());
    return 0;
}
