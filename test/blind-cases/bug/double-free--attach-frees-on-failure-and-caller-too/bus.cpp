#include "bus.h"

#include <errno.h>
#include <stdlib.h>

int bus_attach(struct bus *bus, struct device *dev) {
    int err = -EINVAL;
    if (dev->slot < 0 || dev->slot >= BUS_SLOTS)
        goto fail;
    err = -EBUSY;
    if (bus->slots[dev->slot])
        goto fail;
    bus->slots[dev->slot] = dev;
    return 0;
fail:
    free(dev); // expect: double-free
    return err;
}

void bus_shutdown(struct bus *bus) {
    for (int i = 0; i < BUS_SLOTS; i++) {
        free(bus->slots[i]);
        bus->slots[i] = NULL;
    }
}
