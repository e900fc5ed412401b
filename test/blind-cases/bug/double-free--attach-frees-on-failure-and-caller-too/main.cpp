#include <stdio.h>
#include <stdlib.h>

#include "bus.h"

static int probe(struct bus *bus, int slot) {
    struct device *dev = (struct device *)malloc(sizeof *dev);
    if (!dev)
        return -1;
    dev->slot = slot;
    dev->irq = 5 + slot;
    int err = bus_attach(bus, dev); // expect: double-free
    if (err < 0) {
        free(dev); // expect: double-free
        return err;
    }
    return 0;
}

int main() {
    struct bus bus = {};
    printf("%d\n", probe(&bus, 1));
    printf("%d\n", probe(&bus, 1));
    bus_shutdown(&bus);
    return 0;
}
