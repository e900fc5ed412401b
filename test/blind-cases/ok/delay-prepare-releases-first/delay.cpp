#include "delay.h"

Delay::~Delay()
{
    releaseResources();
}

void Delay::releaseResources()
{
    if (!ready_)
        return;
    delete[] line_;
    ready_ = false;
}

void Delay::prepare(unsigned rate)
{
    releaseResources();
    line_ = new float[rate / 10]();
    ready_ = true;
}
