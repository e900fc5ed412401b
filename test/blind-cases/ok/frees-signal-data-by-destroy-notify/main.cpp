#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "signal_hub.h"

static void show(void* data)
{
    if (data)
        puts((char*)data);
}

int main()
{
    Hub hub = {};
    char fixed[] = "fixed";
    hub_connect(&hub, show, strdup("clicked"), free);
    hub_emit(&hub);
    hub_connect(&hub, show, fixed, nullptr);
    hub_emit(&hub);
    return 0;
}
