#include "plugin.h"

struct Echo {
    float* line;
};

static Handle create(int rate)
{
    if (rate <= 0)
        return nullptr;
    return new Echo{new float[rate]()};
}

static float run(Handle h, float x)
{
    Echo* e = static_cast<Echo*>(h);
    return e->line[0] += x;
}

static void cleanup(Handle h)
{
    delete[] static_cast<Echo*>(h)->line;
    delete static_cast<Echo*>(h);
}

const Descriptor* descriptor()
{
    static const Descriptor d = {create, run, cleanup};
    return &d;
}
