#pragma once

#include <memory>
#include <vector>

struct Action {
    explicit Action(int k) : key(k) {}
    Action* disabled() {
        enabled = false;
        return this;
    }
    int key;
    bool enabled = true;
};

class Menu {
public:
    Menu& operator<<(Action* action);
    int enabledCount() const;

private:
    std::vector<std::unique_ptr<Action>> actions_;
};
