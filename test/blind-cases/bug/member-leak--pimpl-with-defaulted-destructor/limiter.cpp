
#include "limiter.h"

struct RateLimiter::Impl
{
    int tokens;
};

RateLimiter::RateLimiter(int burst) : d(new Impl)
{ // expect: member-leak
    d->tokens = burst;
}

RateLimiter::~RateLimiter() = default; // expect: member-leak

bool RateLimiter::allow()
{
    if (d->tokens == 0)
        return false;
    --d->tokens;
    return true;
}
