#pragma once

struct urb {
    int endpoint;
    int length;
};

urb* urb_alloc(int endpoint, int length);
void urb_free(urb* u);
int urb_submit(urb* u);
