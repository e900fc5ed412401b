#include <cstdio>
#include <utility>

struct Voice
{
    int note;
    Voice* next;
};

class Voices
{
    Voice* spare_ = nullptr;

public:
    Voices() = default;
    Voices(const Voices&) = delete;
    Voices& operator=(const Voices&) = delete;

    ~Voices()
    {
        while (spare_)
            delete std::exchange(spare_, spare_->next);
    }

    Voice* acquire(int note)
    {
        Voice* v = spare_ ? std::exchange(spare_, spare_->next) : new Voice;
        v->note = note;
        return v;
    }

    void destroy(Voice* v)
    {
        v->next = spare_;
        spare_ = v;
    }
};

int main()
{
    Voices pool;
    for (int note = 60; note < 64; ++note)
    {
        Voice* v = pool.acquire(note);
        pool.destroy(v);
        printf("%d\n", v->note);
    }
    return 0;
}
