#pragma once

#include <cstdio>

class Effect
{
public:
    virtual ~Effect() {}

    virtual int inputs() const = 0;
};

typedef Effect* EffectHandle;
EffectHandle instantiate(int id);
