#include <algorithm>
#include <cstdio>
#include <vector>

struct Bullet {
    float x;
    int ttl;
};

class World {
public:
    ~World() {
        for (Bullet* b : bullets)
            delete b;
    }
    void fire(int ttl) {
        bullets.push_back(new Bullet{0.0f, ttl}); // expect: container-leak
    }
    void tick() {
        for (Bullet* b : bullets) {
            b->x += 2.5f;
            b->ttl--;
        }
        auto spent = [](const Bullet* b) { return b->ttl <= 0; };
        bullets.erase(std::remove_if(bullets.begin(), bullets.end(), spent), bullets.end()); // expect: container-leak
    }

private:
    std::vector<Bullet*> bullets; // expect: container-leak
};

int main() {
    World world;
    world.fire(1);
    world.fire(5);
    world.tick();
    std::puts("frame done");
    return 0;
}
