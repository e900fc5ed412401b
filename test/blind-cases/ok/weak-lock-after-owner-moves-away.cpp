#include <cstdio>
#include <memory>
#include <vector>

struct Actor {
    int hp = 10;
};

class Scene {
public:
    std::weak_ptr<Actor> spawn() {
        std::shared_ptr<Actor> actor = std::make_shared<Actor>();
        std::weak_ptr<Actor> handle = actor;
        adopt(actor);
        actor.reset();
        handle.lock()->hp = 25;
        return handle;
    }

private:
    void adopt(const std::shared_ptr<Actor>& actor) {
        actors_.push_back(actor);
    }
    std::vector<std::shared_ptr<Actor>> actors_;
};

int main() {
    Scene scene;
    std::weak_ptr<Actor> boss = scene.spawn();
    std::printf("%d\n", boss.lock()->hp);
    return 0;
}
