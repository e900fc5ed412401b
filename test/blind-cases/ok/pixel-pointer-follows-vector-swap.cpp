#include <cstddef>
#include <cstdio>
#include <utility>
#include <vector>

class Canvas
{
    std::vector<unsigned> front_;

public:
    const unsigned *present(unsigned colour)
    {
        std::vector<unsigned> back(64);
        unsigned *pixels = back.data();
        for (int i = 0; i < 64; ++i)
            pixels[i] = colour;
        front_.swap(back);
        pixels[0] = 0;
        return pixels;
    }

    size_t size() const
    {
        return front_.size();
    }
};

int main()
{
    Canvas c;
    for (unsigned colour = 1; colour < 3; ++colour) {
        const unsigned *shown = c.present(colour);
        printf("%u\n", shown[c.size() - 1]);
    }
    return 0;
}
