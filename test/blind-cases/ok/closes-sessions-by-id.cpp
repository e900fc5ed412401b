#include <map>
#include <string>

struct Session {
    int id;
    std::string user;
};

class Registry {
public:
    Registry() = default;
    Registry(const Registry&) = delete;

    ~Registry() {
        while (!live_.empty())
            close(live_.begin()->first);
    }

    void open(int id) {
        Session*& slot = live_[id];
        if (!slot)
            slot = new Session{id, "guest"};
    }

    void close(int id) {
        auto it = live_.find(id);
        if (it == live_.end())
            return;
        delete it->second;
        live_.erase(it);
    }

private:
    std::map<int, Session*> live_;
};

int main() {
    Registry registry;
    registry.open(1);
    registry.open(1);
    registry.open(2);
    registry.close(1);
    registry.close(1);
    return 0;
}
