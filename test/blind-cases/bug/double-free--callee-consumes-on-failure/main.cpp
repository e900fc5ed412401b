#include "usb.h"

static int bulk_write(int length) {
    urb* u = urb_alloc(2, length);
    if (!u)
        return -12;
    int rc = urb_submit(u); // expect: double-free
    if (rc < 0) {
        urb_free(u); // expect: double-free
        return rc;
    }
    return length;
}

int main() {
    bulk_write(64);
    bulk_write(4096);
    return 0;
}
