
#include "signal_hub.h"

void hub_connect(Hub* hub, Callback call, void* data, Callback destroy)
{
    if (hub->destroy)
        hub->destroy(hub->data);
    hub->call = call;
    hub->data = data;
    hub->destroy = destroy;
}

void hub_emit(Hub* hub)
{
    if (hub->call)
        hub->call(hub->data);
}
