#include "events.h"

Event* nextEvent(int time)
{
    if (time % 2 == 0)
        return new Note{{0x90}, 60};
    return new SysEx{{0xF0}, {1, 2, 3}};
}

void freeEvent(Event* e)
{
    if (e->type == 0xF0)
        delete static_cast<SysEx*>(e);
    else
        delete static_cast<Note*>(e);
}
