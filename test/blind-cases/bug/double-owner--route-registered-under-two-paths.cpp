#include <map>
#include <memory>
#include <string>

struct Handler {
  virtual ~Handler() {
  }

  virtual int serve() = 0;
};

struct IndexHandler : Handler {
  int serve() override {
    return 200;
  }
};

class Router {
public:
  void add(const std::string &path, Handler *handler) {
    routes_[path] = std::unique_ptr<Handler>(handler); // expect: double-owner
  }

  int dispatch(const std::string &path) {
    auto it = routes_.find(path);
    return it == routes_.end() ? 404 : it->second->serve();
  }

private:
  std::map<std::string, std::unique_ptr<Handler>> routes_;
};

int main() {
  Router router;
  Handler *index = new IndexHandler; // expect: double-owner
  router.add("/", index); // expect: double-owner
  router.add("/index.html", index); // expect: double-owner
  return router.dispatch("/") != 200;
}
