#pragma once

#include <vector>

struct Event { // expect: non-virtual-destructor
    int type;
    int time;
};

struct SysEx : Event {
    std::vector<unsigned char> bytes;
};

Event* nextEvent(int time);
