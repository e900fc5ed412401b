#include "delay.h"

int main()
{
    Delay d;
    Processor& p = d;
    p.prepare(44100);
    p.prepare(48000);
    return 0;
}
