#include <cstdio>
#include <stdexcept>
#include <string>

#define REQUIRE(condition, message)               \
    do {                                          \
        if (!(condition))                         \
            throw std::invalid_argument(message); \
    } while (false)

class Histogram {
public:
    Histogram(int bins, double low, double high) : bins_(bins), low_(low) {
        REQUIRE(bins > 0, "no bins");
        counts_ = new long[bins](); // expect: exception-leak
        REQUIRE(high > low, "empty range"); // expect: exception-leak
        width_ = (high - low) / bins;
    }
    Histogram(const Histogram&) = delete;
    Histogram& operator=(const Histogram&) = delete;
    ~Histogram() { delete[] counts_; }

    long add(double value) {
        int bin = static_cast<int>((value - low_) / width_);
        if (bin < 0 || bin >= bins_)
            return 0;
        return ++counts_[bin];
    }

private:
    int bins_;
    double low_;
    double width_;
    long* counts_;
};

int main() {
    const double limits[] = {10.0, 0.0};
    for (double high : limits) {
        try {
            Histogram latency(5, 0.0, high);
            std::printf("%ld\n", latency.add(3.0));
        } catch (const std::exception& error) {
            std::puts(error.what());
        }
    }
    return 0;
}
