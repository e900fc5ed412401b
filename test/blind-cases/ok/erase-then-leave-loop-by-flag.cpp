#include <cstdio>
#include <string>
#include <vector>

namespace lobby {

struct Player {
    std::string name;
    int rating;
};

int findOpponent(std::vector<Player>& waiting, int rating) {
    int matched = -1;
    bool searching = true;
    auto it = waiting.begin();
    while (searching && it != waiting.end()) {
        int gap = it->rating - rating;
        if (gap > -50 && gap < 50) {
            matched = it->rating;
            waiting.erase(it);
            searching = false;
        } else {
            ++it;
        }
    }
    return matched;
}

void ensureBot(std::vector<Player>& waiting) {
    for (const Player& player : waiting) {
        if (player.rating < 1000) {
            waiting.push_back({"bot", player.rating});
            return;
        }
    }
}

}  // namespace lobby

int main() {
    std::vector<lobby::Player> waiting = {{"ada", 1500}, {"bob", 900}, {"cy", 1210}};
    lobby::ensureBot(waiting);
    waiting.push_back(waiting.front());
    std::printf("%d\n", lobby::findOpponent(waiting, 1200));
    return 0;
}
