#include <cstdio>
#include <memory>
#include <vector>

namespace metrics {

struct Batch {
    std::vector<int> samples;
};

class Uploader {
public:
    Uploader() { startBatch(); }

    void record(int sample) {
        if (current_->samples.size() == 3) {
            ready_.push_back(std::move(current_));
            startBatch();
        }
        current_->samples.push_back(sample);
    }

    size_t recycle() {
        if (ready_.empty())
            return 0;
        std::unique_ptr<Batch> spare;
        spare.swap(ready_.back());
        ready_.pop_back();
        spare->samples.clear();
        ready_.push_back(std::move(current_));
        std::swap(current_, spare);
        return current_->samples.capacity();
    }

private:
    void startBatch() { current_ = std::make_unique<Batch>(); }

    std::unique_ptr<Batch> current_;
    std::vector<std::unique_ptr<Batch>> ready_;
};

}  // namespace metrics

int main() {
    metrics::Uploader uploader;
    for (int i = 0; i < 8; ++i)
        uploader.record(i);
    std::printf("%zu\n", uploader.recycle());
    return 0;
}
