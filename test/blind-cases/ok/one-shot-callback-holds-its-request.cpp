#include <cstdio>
#include <functional>
#include <memory>
#include <utility>

class Request : public std::enable_shared_from_this<Request> {
public:
    void send() {
        auto self = shared_from_this();
        onReply_ = [self](int code) {
            self->code_ = code;
        };
    }
    void complete(int code) {
        auto handler = std::exchange(onReply_, nullptr);
        if (handler)
            handler(code);
    }
    int code() const { return code_; }

private:
    std::function<void(int)> onReply_;
    int code_ = 0;
};

int main() {
    auto request = std::make_shared<Request>();
    request->send();
    request->complete(204);
    std::printf("%d\n", request->code());
    return 0;
}
