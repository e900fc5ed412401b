#include <cstdio>
#include <memory>
#include <vector>

struct Component {
    virtual ~Component() = default;
};

struct Health : Component {
    int points = 100;
};

class Entity {
public:
    template <class T>
    void add() {
        parts_.push_back(std::make_shared<T>());
    }

    template <class T>
    std::shared_ptr<T> find() const {
        for (const auto& part : parts_) {
            if (T* match = dynamic_cast<T*>(part.get())) // expect: double-owner
                return std::shared_ptr<T>(match); // expect: double-owner
        }
        return nullptr;
    }

private:
    std::vector<std::shared_ptr<Component>> parts_;
};

int main() {
    Entity player;
    player.add<Health>();
    if (auto health = player.find<Health>()) // expect: double-owner
        std::printf("%d\n", health->points);
    return 0;
}
