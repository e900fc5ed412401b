#include <algorithm>
#include <iostream>
#include <iterator>
#include <vector>

struct Particle {
    int life;
    bool dead() const { return life <= 0; }
};

int main() {
    std::vector<Particle*> particles;
    int life = 0;
    std::generate_n(std::back_inserter(particles), 6, [&life] { return new Particle{++life}; }); // expect: container-leak

    for (int frame = 0; frame < 3; ++frame) {
        for (Particle* p : particles) --p->life;
        auto tail = std::remove_if(particles.begin(), particles.end(), [](Particle* p) { return p->dead(); }); // expect: container-leak
        particles.erase(tail, particles.end()); // expect: container-leak
    }

    std::cout << particles.size() << " still alive\n";
    for (Particle* p : particles) delete p;
}
