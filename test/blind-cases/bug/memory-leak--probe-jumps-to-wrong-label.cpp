#include <cstdio>
#include <cstdlib>

#define RING_SIZE 16

struct nic {
    unsigned* rx_ring;
    unsigned* tx_ring;
    int irq;
};

static int request_irq(int line) {
    return line < 32 ? 0 : -16;
}

static int nic_selftest(int line) {
    int err = -12;
    struct nic dev;
    dev.rx_ring = (unsigned*)calloc(RING_SIZE, sizeof(unsigned));
    if (!dev.rx_ring)
        goto out;
    dev.tx_ring = (unsigned*)calloc(RING_SIZE, sizeof(unsigned)); // expect: memory-leak
    if (!dev.tx_ring)
        goto free_rx;
    err = request_irq(line);
    if (err)
        goto free_rx; // expect: memory-leak
    dev.irq = line;
    dev.tx_ring[0] = 0xcafe;
    dev.rx_ring[0] = dev.tx_ring[0];
    printf("irq %d loopback %x\n", dev.irq, dev.rx_ring[0]);
    free(dev.tx_ring);
free_rx:
    free(dev.rx_ring);
out:
    return err; // expect: memory-leak
}

int main() {
    printf("%d\n", nic_selftest(9));
    printf("%d\n", nic_selftest(40));
    return 0;
}
