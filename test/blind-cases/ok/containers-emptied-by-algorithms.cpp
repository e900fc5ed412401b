#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

struct Particle {
    int life;
};

struct DeleteObject {
    template <typename T>
    void operator()(const T* object) const {
        delete object;
    }
};

class Emitter {
public:
    Emitter() = default;
    Emitter(const Emitter&) = delete;
    Emitter& operator=(const Emitter&) = delete;
    ~Emitter() {
        std::for_each(live_.begin(), live_.end(), std::default_delete<Particle>());
    }

    void emit(int life) { live_.push_back(new Particle{life}); }

    size_t step() {
        auto dead = std::partition(live_.begin(), live_.end(), [](Particle* p) { return p->life > 1; });
        std::for_each(dead, live_.end(), DeleteObject());
        live_.erase(dead, live_.end());
        for (Particle* particle : live_)
            --particle->life;
        return live_.size();
    }

private:
    std::vector<Particle*> live_;
};

int main() {
    Emitter emitter;
    for (int life = 1; life <= 5; ++life)
        emitter.emit(life);
    emitter.step();
    std::printf("%zu\n", emitter.step());
    return 0;
}
