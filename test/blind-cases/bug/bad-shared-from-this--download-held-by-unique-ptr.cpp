#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

using Loop = std::vector<std::function<void()>>;

class Download : public std::enable_shared_from_this<Download> {
public:
    explicit Download(int bytes) : remaining_(bytes) {}

    void start(Loop& loop) {
        auto self = shared_from_this(); // expect: bad-shared-from-this
        loop.push_back([self] {
            self->remaining_ = 0;
        });
    }
    int remaining() const { return remaining_; }

private:
    int remaining_;
};

static std::unique_ptr<Download> makeDownload(int bytes) {
    return std::make_unique<Download>(bytes); // expect: bad-shared-from-this
}

int main() {
    Loop loop;
    auto download = makeDownload(4096); // expect: bad-shared-from-this
    download->start(loop); // expect: bad-shared-from-this
    for (auto& step : loop)
        step();
    std::printf("%d\n", download->remaining());
    return 0;
}
