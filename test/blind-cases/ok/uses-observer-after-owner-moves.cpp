#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

struct Listener {
  int port = 0;
  bool active = false;
};

class Server {
public:
  Listener *listen(int port) {
    auto listener = std::make_unique<Listener>();
    Listener *raw = listener.get();
    listeners_.push_back(std::move(listener));
    raw->port = port;
    return raw;
  }

private:
  std::vector<std::unique_ptr<Listener>> listeners_;
};

int main() {
  Server server;
  Listener *first = server.listen(80);
  for (int port = 8000; port < 8010; ++port)
    server.listen(port);
  first->active = true;
  printf("%d\n", first->port);
  return 0;
}
