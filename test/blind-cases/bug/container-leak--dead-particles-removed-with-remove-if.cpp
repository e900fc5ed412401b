#include <algorithm>
#include <vector>

struct Particle {
    float life;
};

class Emitter
{
    std::vector<Particle *> live_;

public:
    Emitter() = default;
    Emitter(const Emitter &) = delete;
    Emitter &operator=(const Emitter &) = delete;

    ~Emitter()
    {
        for (Particle *p : live_)
            delete p;
    }

    void spawn(float life)
    {
        live_.push_back(new Particle{life}); // expect: container-leak
    }

    void update(float dt)
    {
        for (Particle *p : live_)
            p->life -= dt;
        auto dead = [](const Particle *p) {
            return p->life <= 0;
        };
        live_.erase(std::remove_if(live_.begin(), live_.end(), dead), live_.end()); // expect: container-leak
    }
};

int main()
{
    Emitter e;
    e.spawn(0.5f);
    e.spawn(2);
    e.update(1);
    return 0;
}
