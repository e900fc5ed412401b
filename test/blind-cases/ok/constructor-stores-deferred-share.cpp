#include <cstdio>
#include <functional>
#include <memory>
#include <vector>

namespace async {

using Queue = std::vector<std::function<void()>>;

class Download : public std::enable_shared_from_this<Download> {
public:
    explicit Download(Queue& queue) {
        retry_ = [this, &queue] {
            auto self = shared_from_this();
            queue.push_back([self] { ++self->attempts_; });
        };
    }

    void fail() { retry_(); }
    int attempts() const { return attempts_; }

private:
    std::function<void()> retry_;
    int attempts_ = 0;
};

}  // namespace async

int main() {
    async::Queue queue;
    auto download = std::make_shared<async::Download>(queue);
    async::Download* observed = download.get();
    download->fail();
    download->fail();
    download.reset();
    for (auto& task : queue)
        task();
    std::printf("%d\n", observed->attempts());
    queue.clear();
    return 0;
}
