#include <cstdio>

class Tween
{
    float t_ = 0;
    int id_;

    void finish()
    {
        delete this; // expect: use-after-free
    }

public:
    explicit Tween(int id) : id_(id) {}

    bool advance(float dt)
    {
        t_ += dt;
        if (t_ < 1)
            return true;
        finish(); // expect: use-after-free
        printf("tween %d done\n", id_); // expect: use-after-free
        return false;
    }
};

static int play(int id)
{
    Tween* fade = new Tween(id);
    int frames = 1;
    while (fade->advance(0.25f))
        ++frames;
    return frames;
}

int main()
{
    printf("%d\n", play(7));
    return 0;
}
