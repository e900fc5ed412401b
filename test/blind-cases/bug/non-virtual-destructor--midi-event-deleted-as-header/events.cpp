#include "events.h"

Event* nextEvent(int time) {
    if (time % 2 == 0)
        return new Event{0x90, time};
    SysEx* e = new SysEx; // expect: non-virtual-destructor
    e->type = 0xF0;
    e->time = time;
    e->bytes.assign(6, 0x7F);
    return e;
}
