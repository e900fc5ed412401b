#include <cstdio>
#include <memory>
#include <vector>

struct Body;

struct World {
    std::vector<std::shared_ptr<Body>> awake;
};

struct Body {
    double speed = 0;

    void push(World& w, double impulse) {
        bool resting = speed == 0;
        speed += impulse;
        if (resting)
            w.awake.push_back(std::shared_ptr<Body>(this)); // expect: double-owner
    }
};

static double energy(const World& w) {
    double e = 0;
    for (const auto& b : w.awake)
        e += b->speed * b->speed / 2;
    return e;
}

int main() {
    World w;
    auto ball = std::make_shared<Body>(); // expect: double-owner
    ball->push(w, 3); // expect: double-owner
    printf("%f\n", energy(w));
    return 0;
}
