#include <cstdio>

class Texture
{
    int refs_ = 1;
    ~Texture() = default;

public:
    int width = 64;

    void grab()
    {
        ++refs_;
    }

    void drop()
    {
        if (--refs_ == 0)
            delete this;
    }
};

class Material
{
    Texture *map_ = nullptr;

public:
    Material() = default;
    Material(const Material &) = delete;
    Material &operator=(const Material &) = delete;

    ~Material()
    {
        set(nullptr);
    }

    void set(Texture *t)
    {
        if (t)
            t->grab();
        if (map_)
            map_->drop();
        map_ = t;
    }
};

int main()
{
    Material wall;
    Material roof;
    Texture *brick = new Texture;
    wall.set(brick);
    brick->drop();
    roof.set(brick);
    wall.set(brick);
    printf("%d\n", brick->width);
    return 0;
}
