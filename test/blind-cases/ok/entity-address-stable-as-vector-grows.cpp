#include <memory>
#include <vector>

struct Entity
{
    float x = 0;
    Entity *target = nullptr;
};

class Scene
{
    std::vector<std::unique_ptr<Entity>> all_;

public:
    Entity &spawn()
    {
        all_.push_back(std::make_unique<Entity>());
        return *all_.back();
    }

    void swarm(int n)
    {
        Entity &leader = spawn();
        Entity *first = all_.front().get();
        for (int i = 0; i < n; ++i)
        {
            Entity &drone = spawn();
            drone.target = &leader;
            leader.x += 1;
        }
        first->x += leader.x;
    }
};

int main()
{
    Scene scene;
    scene.swarm(20);
    scene.swarm(3);
    return 0;
}
