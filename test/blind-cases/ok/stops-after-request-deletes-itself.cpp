#include <cstdio>

class Request {
public:
  static Request *create(int parts) {
    return new Request(parts);
  }

  bool step() {
    if (--remaining_ > 0)
      return true;
    delete this;
    return false;
  }

  int remaining() const {
    return remaining_;
  }

private:
  explicit Request(int parts) : remaining_(parts) {
  }

  ~Request() {
  }

  int remaining_;
};

int main() {
  Request *request = Request::create(3);
  while (request->step()) {
    printf("%d left\n", request->remaining());
  }
  return 0;
}
