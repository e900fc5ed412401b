#include <cstdio>
#include <memory>

#include "events.h"

int main()
{
    for (int t = 0; t < 2; ++t)
    {
        std::unique_ptr<Event, void (*)(Event*)> e(nextEvent(t), freeEvent);
        printf("%x\n", e->type);
    }
    return 0;
}
