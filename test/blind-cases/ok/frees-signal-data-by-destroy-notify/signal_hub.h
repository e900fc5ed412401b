#ifndef SIGNAL_HUB_H
#define SIGNAL_HUB_H

typedef void (*Callback)(void* data);

struct Hub
{
    Callback call;
    Callback destroy;
    void* data;
};

void hub_connect(Hub* hub, Callback call, void* data, Callback destroy);
void hub_emit(Hub* hub);

#endif
