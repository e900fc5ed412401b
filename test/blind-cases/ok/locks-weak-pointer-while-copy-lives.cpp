#include <cstdio>
#include <map>
#include <memory>

struct Sound
{
    int samples = 441;
};

class SoundCache
{
public:
    std::shared_ptr<Sound> get(int id)
    {
        std::shared_ptr<Sound> sound = cache_[id].lock();
        if (!sound)
        {
            sound = std::make_shared<Sound>();
            cache_[id] = sound;
        }
        return sound;
    }

private:
    std::map<int, std::weak_ptr<Sound>> cache_;
};

int main()
{
    SoundCache cache;
    auto first = cache.get(1);
    std::weak_ptr<Sound> watcher = first;
    Sound* raw = first.get();
    auto second = cache.get(1);
    first.reset();
    printf("%d %d\n", watcher.lock()->samples, raw->samples);
    return 0;
}
