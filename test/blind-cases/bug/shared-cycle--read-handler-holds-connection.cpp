#include <functional>
#include <memory>
#include <utility>

class Stream {
public:
  void onData(std::function<void(int)> handler) {
    handler_ = std::move(handler); // expect: shared-cycle
  }

  void feed(int bytes) {
    if (handler_)
      handler_(bytes);
  }

private:
  std::function<void(int)> handler_;
};

class Connection : public std::enable_shared_from_this<Connection> {
public:
  void start() {
    auto self = shared_from_this(); // expect: shared-cycle
    stream.onData([self](int bytes) { // expect: shared-cycle
      self->received += bytes;
    });
  }

  Stream stream;
  int received = 0;
};

int main() {
  auto conn = std::make_shared<Connection>(); // expect: shared-cycle
  conn->start(); // expect: shared-cycle
  conn->stream.feed(10);
  return 0;
}
