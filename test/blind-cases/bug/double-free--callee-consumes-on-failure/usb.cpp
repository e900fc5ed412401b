#include "usb.h"
#include <cstdio>
#include <cstdlib>

urb* urb_alloc(int endpoint, int length) {
    urb* u = (urb*)malloc(sizeof(urb));
    if (u) {
        u->endpoint = endpoint;
        u->length = length;
    }
    return u;
}

void urb_free(urb* u) {
    free(u); // expect: double-free
}

int urb_submit(urb* u) {
    int rc = 0;
    if (u->length > 512)
        rc = -90;
    else
        printf("ep%d: %d bytes\n", u->endpoint, u->length);
    urb_free(u); // expect: double-free
    return rc;
}
