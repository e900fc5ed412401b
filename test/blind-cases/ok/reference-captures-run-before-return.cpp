#include <cstdio>
#include <functional>
#include <vector>

class Batch {
public:
    void add(std::function<void()> step) {
        steps_.push_back(std::move(step));
    }
    void runAll() {
        std::vector<std::function<void()>> steps;
        steps.swap(steps_);
        for (auto& step : steps)
            step();
    }

private:
    std::vector<std::function<void()>> steps_;
};

static int sumOfSquares(Batch& batch, int n) {
    int total = 0;
    for (int i = 1; i <= n; ++i)
        batch.add([&total, i] { total += i * i; });
    batch.runAll();
    return total;
}

int main() {
    Batch batch;
    std::printf("%d\n", sumOfSquares(batch, 3));
    std::printf("%d\n", sumOfSquares(batch, 4));
    return 0;
}
