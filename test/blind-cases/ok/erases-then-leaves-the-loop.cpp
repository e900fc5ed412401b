#include <cstdio>
#include <vector>

struct Listener {
    int id;
};

static bool unsubscribe(std::vector<Listener*>& listeners, int id) {
    bool found = false;
    for (auto it = listeners.begin(); !found && it != listeners.end();) {
        if ((*it)->id == id) {
            delete *it;
            listeners.erase(it);
            found = true;
        } else {
            ++it;
        }
    }
    return found;
}

int main() {
    std::vector<Listener*> listeners;
    for (int id = 0; id < 4; ++id)
        listeners.push_back(new Listener{id});
    std::printf("%d\n", unsubscribe(listeners, 2));
    while (!listeners.empty()) {
        delete listeners.back();
        listeners.pop_back();
    }
    return 0;
}
