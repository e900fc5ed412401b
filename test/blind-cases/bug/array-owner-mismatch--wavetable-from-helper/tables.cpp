#include <cmath>

#include "tables.h"

float *dsp::sineTable(int size)
{
    float *t = new float[size]; // expect: array-owner-mismatch
    for (int i = 0; i < size; ++i)
        t[i] = (float)sin(6.283 * i / size);
    return t;
}
