#include <cstdio>

enum
{
    DRAW_COLOUR = 1,
    DRAW_DEPTH = 2
};

struct Options
{
    unsigned flags;
    unsigned short pixels;
};

int render(const Options& options)
{
    float* depth;
    int drawn = 0;
    if (options.flags & DRAW_DEPTH)
        depth = new float[options.pixels]();
    for (int i = 0; i < options.pixels; ++i)
    {
        if (options.flags & DRAW_DEPTH)
        {
            if (depth[i] > 0.5f)
                continue;
            depth[i] = 1;
        }
        if (options.flags & DRAW_COLOUR)
            ++drawn;
    }
    if (options.flags & DRAW_DEPTH)
        delete[] depth;
    return drawn;
}

int main()
{
    for (unsigned flags = 0; flags < 4; ++flags)
    {
        Options options = {flags, 16};
        printf("%d\n", render(options));
    }
    return 0;
}
