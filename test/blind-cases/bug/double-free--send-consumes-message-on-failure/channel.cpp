#include <cstdio>

#include "channel.h"

static const int kMtu = 1400;

SendResult channel_send(Message *m) {
    SendResult r = SendResult::Sent;
    if (m->size > kMtu)
        r = SendResult::TooLarge;
    else
        printf("sent %d\n", m->size);
    delete m; // expect: double-free
    return r;
}
