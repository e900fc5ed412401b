#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

class Timer;
using Pending = std::vector<std::shared_ptr<Timer>>;

template <class T>
struct Shared : std::enable_shared_from_this<T> {};

class Timer : public Shared<Timer> {
public:
    static std::shared_ptr<Timer> create(Pending& pending) {
        Timer* timer = new Timer(pending);
        std::shared_ptr<Timer> owner(timer);
        timer->arm_();
        return owner;
    }

private:
    explicit Timer(Pending& pending) {
        arm_ = [this, &pending] {
            pending.push_back(shared_from_this());
        };
    }
    std::function<void()> arm_;
};

int main() {
    Pending pending;
    auto timer = Timer::create(pending);
    std::printf("%ld\n", timer.use_count());
    return 0;
}
