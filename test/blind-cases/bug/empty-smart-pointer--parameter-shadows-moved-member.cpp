#include <cstdio>
#include <memory>

struct Options {
    int threads = 4;
    int queueDepth = 32;
};

class Server {
public:
    explicit Server(std::unique_ptr<Options> options)
        : options_(std::move(options)), // expect: empty-smart-pointer
          slots_(0) {
        if (options_->threads > 0)
            slots_ = options_->threads * options->queueDepth; // expect: empty-smart-pointer
    }

    int slots() const {
        return slots_;
    }

private:
    std::unique_ptr<Options> options_;
    int slots_;
};

int main() {
    auto options = std::make_unique<Options>();
    options->threads = 2;
    Server server(std::move(options));
    std::printf("%d\n", server.slots());
    return 0;
}
