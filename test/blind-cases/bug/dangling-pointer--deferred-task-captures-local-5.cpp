#include <cstdio>
#include <functional>
#include <utility>
#include <vector>

class Loop
{
    std::vector<std::function<void()>> tasks_;

public:
    void post(std::function<void()> f)
    {
        tasks_.push_back(std::move(f));
    }

    void run()
    {
        for (auto &t : tasks_)
            t();
        tasks_.clear();
    }
};

static void scheduleRetry(Loop &loop, int attempt)
{
    int delay = 100; // expect: dangling-pointer
    for (int i = 0; i < attempt; ++i)
        delay *= 2;
    loop.post([&delay] { // expect: dangling-pointer
        printf("retry in %d\n", delay); // expect: dangling-pointer
    });
}

int main()
{
    Loop loop;
    scheduleRetry(loop, 2);
    loop.run(); // expect: dangling-pointer
    return 0;
}
