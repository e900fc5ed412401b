#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

namespace sched {

using Work = std::vector<std::function<void()>>;

class Backup : public std::enable_shared_from_this<Backup> {
public:
    explicit Backup(int chunks) : chunks_(chunks) {}

    bool schedule(Work& work) {
        if (chunks_ == 0)
            return false;
        auto self = shared_from_this(); // expect: bad-shared-from-this
        for (int i = 0; i < chunks_; ++i)
            work.push_back([self] { ++self->copied_; });
        return true;
    }
    int copied() const { return copied_; }

private:
    int chunks_;
    int copied_ = 0;
};

int runBackup(int chunks) {
    auto backup = std::make_unique<Backup>(chunks); // expect: bad-shared-from-this
    Work work;
    if (!backup->schedule(work)) // expect: bad-shared-from-this
        return 0;
    for (auto& step : work)
        step();
    return backup->copied();
}

}  // namespace sched

int main() {
    std::printf("%d\n", sched::runBackup(3));
    return 0;
}
