#pragma once

#include <vector>

struct Event
{
    int type;
};

struct Note : Event
{
    int pitch;
};

struct SysEx : Event
{
    std::vector<unsigned char> bytes;
};

Event* nextEvent(int time);
void freeEvent(Event* e);
