#include <map>
#include <string>

struct Zone {
    std::string name;
    int ttl;
};

class Resolver {
public:
    Resolver() = default;
    Resolver(const Resolver&) = delete;

    ~Resolver() {
        for (auto& [name, zone] : zones_)
            delete zone;
    }

    Zone* add(const std::string& name, int ttl) {
        Zone* zone = new Zone{name, ttl};
        auto result = zones_.insert(std::make_pair(name, zone));
        if (!result.second) {
            delete zone;
            zone = result.first->second;
        }
        zone->ttl = ttl;
        return zone;
    }

private:
    std::map<std::string, Zone*> zones_;
};

int main() {
    Resolver resolver;
    resolver.add("example", 30);
    return resolver.add("example", 60)->ttl != 60;
}
