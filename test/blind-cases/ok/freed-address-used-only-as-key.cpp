#include <cstdio>
#include <map>
#include <set>

struct Body {
    float mass;
};

class Physics {
public:
    Body* create(float mass) {
        Body* body = new Body{mass};
        bodies_.insert(body);
        contacts_[body] = 0;
        return body;
    }
    void destroy(Body* body) {
        auto position = bodies_.find(body);
        contacts_.erase(body);
        if (selected_ == body)
            selected_ = nullptr;
        delete *position;
        bodies_.erase(position);
    }
    void select(Body* body) { selected_ = body; }
    ~Physics() {
        while (!bodies_.empty())
            destroy(*bodies_.begin());
    }

private:
    std::set<Body*> bodies_;
    std::map<const Body*, int> contacts_;
    Body* selected_ = nullptr;
};

int main() {
    Physics physics;
    Body* crate = physics.create(4);
    physics.create(9);
    physics.select(crate);
    physics.destroy(crate);
    std::puts("stepped");
    return 0;
}
