#ifndef BUS_H
#define BUS_H

#define BUS_SLOTS 4

struct device {
    int slot;
    int irq;
};

struct bus {
    struct device *slots[BUS_SLOTS];
};

int bus_attach(struct bus *bus, struct device *dev);
void bus_shutdown(struct bus *bus);

#endif
