#include <algorithm>
#include <vector>

struct Enemy {
    int health;
};

class Level {
public:
    ~Level() {
        for (Enemy* e : enemies)
            delete e;
    }

    void spawn(int health) {
        enemies.push_back(new Enemy{health}); // expect: container-leak
    }

    void explode(int damage) {
        for (Enemy* e : enemies)
            e->health -= damage;
        auto dead = [](const Enemy* e) {
            return e->health <= 0;
        };
        enemies.erase(std::remove_if(enemies.begin(), enemies.end(), dead), enemies.end()); // expect: container-leak
    }

private:
    std::vector<Enemy*> enemies;
};

int main() {
    Level level;
    level.spawn(10);
    level.spawn(50);
    level.explode(20);
    return 0;
}
