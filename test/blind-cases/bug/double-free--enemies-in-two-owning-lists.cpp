#include <cstdio>
#include <list>
#include <vector>

struct Entity {
    int x = 0;
    int health = 10;
};

class Level {
public:
    Level() = default;
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

    ~Level() {
        for (Entity* enemy : enemies_)
            delete enemy; // expect: double-free
        for (size_t i = 0; i < entities_.size(); ++i)
            delete entities_[i]; // expect: double-free
    }

    void spawn(int x, bool hostile) {
        Entity* entity = new Entity;
        entity->x = x;
        entities_.push_back(entity); // expect: double-free
        if (hostile)
            enemies_.push_back(entity); // expect: double-free
    }

    int threat() const {
        int total = 0;
        for (const Entity* enemy : enemies_)
            total += enemy->health;
        return total;
    }

private:
    std::vector<Entity*> entities_;
    std::list<Entity*> enemies_;
};

int main() {
    Level level;
    level.spawn(1, false);
    level.spawn(7, true);
    std::printf("%d\n", level.threat());
    return 0;
}
