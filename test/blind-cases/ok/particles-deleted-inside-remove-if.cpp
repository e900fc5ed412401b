#include <algorithm>
#include <memory>
#include <vector>

struct Particle
{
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
        std::for_each(live_.begin(), live_.end(), std::default_delete<Particle>());
    }

    void spawn(float life)
    {
        live_.push_back(new Particle{life});
    }

    void update(float dt)
    {
        auto expire = [dt](Particle *p)
        {
            p->life -= dt;
            if (p->life > 0)
                return false;
            delete p;
            return true;
        };
        live_.erase(std::remove_if(live_.begin(), live_.end(), expire), live_.end());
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
