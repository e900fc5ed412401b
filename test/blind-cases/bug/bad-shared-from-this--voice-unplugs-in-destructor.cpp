#include <cstdio>
#include <memory>

struct Voice;

struct Mixer
{
    int active = 0;

    void unplug(const std::shared_ptr<Voice> &v)
    {
        if (v)
            --active;
    }
};

struct Voice : public std::enable_shared_from_this<Voice>
{
    explicit Voice(Mixer &m) : mixer(m)
    {
        ++mixer.active;
    }

    ~Voice()
    {
        mixer.unplug(shared_from_this()); // expect: bad-shared-from-this
    }

    Mixer &mixer;
};

int main()
{
    Mixer mixer;
    {
        auto note = std::make_shared<Voice>(mixer);
        printf("%d\n", mixer.active);
    }
    return 0;
}
