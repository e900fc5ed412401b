#include <cstdio>

#include "plugin.h"

namespace
{
struct Gain : Effect
{
    int inputs() const override
    {
        return 1;
    }
};

struct Panner : Effect
{
    int inputs() const override
    {
        return 2;
    }
};
} // namespace

EffectHandle instantiate(int id)
{
    switch (id)
    {
        case 0:
            return new Gain; // expect: memory-leak
        case 1:
            return new Panner; // expect: memory-leak
        default:
            return nullptr;
    }
}
