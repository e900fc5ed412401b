#include <utility>
#include <vector>

#include "timer.h"

static std::vector<std::pair<timer_fn, void*>> pending;

void timer_after(timer_fn fn, void* cookie)
{
    pending.emplace_back(fn, cookie);
}

void timer_drain()
{
    while (!pending.empty())
    {
        auto entry = pending.back();
        pending.pop_back();
        entry.first(entry.second);
    }
}
