#include <cstdio>
#include <functional>
#include <memory>

class Fetch : public std::enable_shared_from_this<Fetch> {
public:
    int run(int attempts) {
        auto self = shared_from_this();
        step_ = [self] {
            ++self->tries_;
        };
        for (int i = 0; i < attempts; ++i) {
            step_();
            if (tries_ > 2)
                break;
        }
        step_ = nullptr;
        return tries_;
    }

private:
    std::function<void()> step_;
    int tries_ = 0;
};

int main() {
    auto f = std::make_shared<Fetch>();
    printf("%d\n", f->run(5));
    printf("%d\n", f->run(0));
    return 0;
}
