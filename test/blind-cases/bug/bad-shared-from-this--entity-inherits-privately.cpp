#include <memory>
#include <vector>

class Entity;

struct World
{
    std::vector<std::weak_ptr<Entity>> awake;
};

class Entity : std::enable_shared_from_this<Entity>
{ // expect: bad-shared-from-this
public:
    explicit Entity(int id) : id_(id)
    {
    }

    void wake(World& world)
    {
        if (awake_)
            return;
        awake_ = true;
        world.awake.push_back(shared_from_this()); // expect: bad-shared-from-this
    }

private:
    int id_;
    bool awake_ = false;
};

int main()
{
    World world;
    auto player = std::make_shared<Entity>(1); // expect: bad-shared-from-this
    player->wake(world); // expect: bad-shared-from-this
    return 0;
}
