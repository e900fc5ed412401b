#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

typedef std::vector<std::function<void()>> Tasks;

class Transfer : public std::enable_shared_from_this<Transfer>
{
public:
    void start(Tasks& tasks)
    {
        auto self = shared_from_this(); // expect: bad-shared-from-this
        tasks.push_back(
            [self]
            {
                self->finish();
            });
    }

private:
    void finish()
    {
        done_ = true;
        puts("done");
    }

    bool done_ = false;
};

int main()
{
    Tasks tasks;
    auto transfer = std::make_unique<Transfer>(); // expect: bad-shared-from-this
    transfer->start(tasks); // expect: bad-shared-from-this
    for (auto& task : tasks)
        task();
    return 0;
}
