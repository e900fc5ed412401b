#include <memory>

#include "timer.h"

struct Blink
{
    int remaining;
};

static void on_tick(void* cookie)
{
    std::unique_ptr<Blink> blink(static_cast<Blink*>(cookie));
    if (--blink->remaining > 0)
        timer_after(on_tick, blink.release());
}

int main()
{
    timer_after(on_tick, new Blink{3});
    timer_drain();
    return 0;
}
