#include <cstdio>
#include <mutex>
#include <vector>

namespace rt {

struct Job {
    int stepsLeft;
    bool step() { return --stepsLeft <= 0; }
};

class Executor {
public:
    ~Executor() {
        while (runOnce() > 0)
            continue;
    }

    void post(int steps) {
        enqueue(new Job{steps});
    }

    size_t runOnce() {
        std::vector<Job*> batch;
        {
            std::lock_guard<std::mutex> lock(mutex_);
            batch.swap(pending_);
        }
        for (Job* job : batch) {
            if (!job->step()) {
                enqueue(job);
                continue;
            }
            delete job;
        }
        return batch.size();
    }

private:
    void enqueue(Job* job) {
        std::lock_guard<std::mutex> lock(mutex_);
        pending_.push_back(job);
    }

    std::mutex mutex_;
    std::vector<Job*> pending_;
};

}  // namespace rt

int main() {
    rt::Executor executor;
    executor.post(1);
    executor.post(4);
    std::printf("%zu\n", executor.runOnce());
    return 0;
}
