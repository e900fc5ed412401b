#include <functional>
#include <iostream>
#include <memory>
#include <string>
#include <utility>

class Upload : public std::enable_shared_from_this<Upload> {
public:
    explicit Upload(std::string name) : name_(std::move(name)) {}

    void begin() {
        onDone_ = [self = shared_from_this()](int bytes) {
            std::cout << self->name_ << ": " << bytes << " bytes\n";
        };
    }

    void finish(int bytes) {
        if (auto callback = std::exchange(onDone_, nullptr)) callback(bytes);
    }

private:
    std::string name_;
    std::function<void(int)> onDone_;
};

int main() {
    auto upload = std::make_shared<Upload>("site-archive.tar");
    upload->begin();
    upload->finish(20480);
}
