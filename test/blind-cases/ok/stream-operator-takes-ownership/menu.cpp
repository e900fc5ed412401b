#include "menu.h"

Menu& Menu::operator<<(Action* action) {
    actions_.emplace_back(action);
    return *this;
}

int Menu::enabledCount() const {
    int count = 0;
    for (const auto& action : actions_)
        count += action->enabled;
    return count;
}
