#include <cstdio>
#include <memory>
#include <vector>

struct Job {
    int id;
};

class Pool
{
    std::vector<std::unique_ptr<Job>> jobs_;

public:
    enum Result { Accepted, Full, Invalid };

    Result submit(Job* job)
    {
        if (job->id < 0)
            return Invalid;
        if (jobs_.size() >= 2)
            return Full;
        jobs_.emplace_back(job);
        return Accepted;
    }
};

int main()
{
    Pool pool;
    for (int i = -1; i < 4; ++i) {
        Job* job = new Job{i};
        switch (pool.submit(job)) {
            case Pool::Accepted:
                continue;
            case Pool::Full:
                printf("full at %d\n", job->id);
                break;
            case Pool::Invalid:
                break;
        }
        delete job;
    }
    return 0;
}
