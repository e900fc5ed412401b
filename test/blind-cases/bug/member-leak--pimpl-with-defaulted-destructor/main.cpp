#include <cstdio>

#include "limiter.h"

int main()
{
    RateLimiter limiter(3);
    while (limiter.allow())
    {
        puts("request");
    }
    return 0;
}
