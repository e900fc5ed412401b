#include <pthread.h>

#include <cstdio>
#include <memory>

namespace {

struct SumTask {
    int from;
    int to;
};

void* sumMain(void* opaque) {
    std::unique_ptr<SumTask> task(static_cast<SumTask*>(opaque));
    long* total = new long(0);
    for (int i = task->from; i < task->to; ++i)
        *total += i;
    return total;
}

int parallelSum(int from, int to, long* out) {
    if (to < from)
        return -1;
    SumTask* task = new SumTask{from, to};
    pthread_t thread;
    if (pthread_create(&thread, nullptr, sumMain, task) != 0) {
        delete task;
        return -2;
    }
    void* result;
    pthread_join(thread, &result);
    *out = *static_cast<long*>(result);
    delete static_cast<long*>(result);
    return 0;
}

}  // namespace

int main() {
    long total = 0;
    int rc = parallelSum(0, 100, &total);
    std::printf("%ld\n", total);
    return rc;
}
