#include <cstdio>
#include <memory>
#include <string>
#include <vector>

namespace spool {

struct Job {
    std::string document;
    int copies = 1;
};

class Queue {
public:
    explicit Queue(size_t limit) : limit_(limit) {}

    bool offer(Job* job) {
        if (jobs_.size() >= limit_)
            return false; // expect: memory-leak
        jobs_.emplace_back(job);
        return true;
    }

private:
    size_t limit_;
    std::vector<std::unique_ptr<Job>> jobs_;
};

int submit(Queue& queue, const std::string& document, int copies) {
    auto job = std::make_unique<Job>(); // expect: memory-leak
    job->document = document;
    if (copies < 1)
        return -1;
    job->copies = copies;
    if (!queue.offer(job.release())) { // expect: memory-leak
        std::fprintf(stderr, "queue full: %s\n", document.c_str());
        return -2; // expect: memory-leak
    }
    return 0;
}

}  // namespace spool

int main() {
    spool::Queue queue(1);
    spool::submit(queue, "a.pdf", 2);
    spool::submit(queue, "b.pdf", 1);
    return 0;
}
