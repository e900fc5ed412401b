#include <cstdio>

class Sprite
{ // expect: shallow-copy
    unsigned* pixels_;
    int side_;

public:
    explicit Sprite(int side) : pixels_(new unsigned[side * side]()), side_(side) {}

    Sprite(const Sprite& o) : pixels_(o.pixels_), side_(o.side_)
    { // expect: shallow-copy
    }

    Sprite& operator=(const Sprite&) = delete;

    ~Sprite()
    {
        delete[] pixels_; // expect: shallow-copy
    }

    int side() const
    {
        return side_;
    }
};

struct Enemy
{
    Sprite look;
    int health;

    Enemy(const Sprite& sprite, int hp) : look(sprite), health(hp)
    { // expect: shallow-copy
    }
};

int main()
{
    Sprite orc(8);
    Enemy grunt(orc, 10); // expect: shallow-copy
    printf("%d\n", grunt.look.side());
    return 0;
}
