#include <cstdio>
#include <memory>
#include <vector>

struct Bitmap
{
    int width;
    int height;
    unsigned char pixels[64];
};

class Gpu
{
    std::vector<Bitmap> resident_;

public:
    int upload(const Bitmap *b)
    {
        resident_.push_back(*b);
        return (int)resident_.size();
    }
};

static std::unique_ptr<Bitmap> checker()
{
    auto b = std::make_unique<Bitmap>(); // expect: memory-leak
    b->width = 8;
    b->height = 8;
    for (int i = 0; i < 64; ++i)
        b->pixels[i] = (i + i / 8) % 2 ? 255 : 0;
    return b;
}

int main()
{
    Gpu gpu;
    auto bitmap = checker();
    int id = gpu.upload(bitmap.release()); // expect: memory-leak
    printf("%d\n", id);
    return 0;
}
