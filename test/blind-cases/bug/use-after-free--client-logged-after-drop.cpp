#include <cstdio>
#include <set>

struct Client {
  int id;
  int errors;
};

class Server {
public:
  ~Server() {
    for (Client *c : clients_)
      delete c;
  }

  Client *accept(int id) {
    Client *c = new Client{id, 0};
    clients_.insert(c);
    return c;
  }

  void onError(Client *c) {
    if (++c->errors > 1)
      drop(c); // expect: use-after-free
    printf("client %d failed\n", c->id); // expect: use-after-free
  }

private:
  void drop(Client *c) {
    clients_.erase(c);
    delete c; // expect: use-after-free
  }

  std::set<Client *> clients_;
};

int main() {
  Server server;
  Client *c = server.accept(7);
  server.onError(c);
  server.onError(c);
  return 0;
}
