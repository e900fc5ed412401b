#include <cstdio>
#include <functional>
#include <vector>

class Scheduler {
public:
    using Task = std::function<void()>;
    void defer(Task task) {
        tasks_.push_back(std::move(task));
    }
    void flush() {
        for (Task& task : tasks_)
            task(); // expect: dangling-pointer
        tasks_.clear();
    }

private:
    std::vector<Task> tasks_;
};

static void fadeOut(Scheduler& scheduler, float* opacity, int frames) {
    float step = *opacity / frames;
    for (int i = 0; i < frames; ++i) {
        scheduler.defer([&step, opacity] { // expect: dangling-pointer
            *opacity -= step; // expect: dangling-pointer
        });
    }
}

int main() {
    float opacity = 1.0f;
    Scheduler scheduler;
    fadeOut(scheduler, &opacity, 4);
    scheduler.flush(); // expect: dangling-pointer
    std::printf("%f\n", opacity);
    return 0;
}
