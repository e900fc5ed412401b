#include "delay.h"

int main()
{
    Delay unused;
    Delay d;
    d.prepare(44100);
    d.prepare(48000);
    d.releaseResources();
    return 0;
}
