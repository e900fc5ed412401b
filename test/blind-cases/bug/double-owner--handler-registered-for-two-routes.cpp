#include <map>
#include <memory>
#include <string>

struct Handler {
    int hits = 0;

    void run() {
        ++hits;
    }
};

class Router {
    std::map<std::string, std::unique_ptr<Handler>> routes_;

public:
    void add(const std::string& path, Handler* h) {
        routes_[path].reset(h); // expect: double-owner
    }

    bool dispatch(const std::string& path) {
        auto it = routes_.find(path);
        if (it == routes_.end())
            return false;
        it->second->run();
        return true;
    }
};

int main() {
    Router r;
    Handler* home = new Handler; // expect: double-owner
    r.add("/", home); // expect: double-owner
    r.add("/index", home); // expect: double-owner
    r.dispatch("/");
    return 0;
}
