#include "delay.h"

Delay::~Delay()
{
    delete[] line_;
}

void Delay::prepare(int rate)
{
    if (rate / 10 == length_)
        return;
    length_ = rate / 10;
    line_ = new float[length_](); // expect: member-leak
}
