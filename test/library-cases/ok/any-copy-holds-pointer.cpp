#include <any>
#include <iostream>
#include <map>
#include <string>

struct Clock { long ticks = 0; };

class Services {
public:
    template <class T>
    void provide(const std::string& name, T& service) { slots_[name] = &service; }

    template <class T>
    T& require(const std::string& name) const {
        std::any slot = slots_.at(name);
        return *std::any_cast<T*>(slot);
    }

private:
    std::map<std::string, std::any> slots_;
};

int main() {
    Clock clock;
    Services services;
    services.provide("clock", clock);
    Clock& found = services.require<Clock>("clock");
    found.ticks += 5;
    std::cout << clock.ticks << '\n';
}
