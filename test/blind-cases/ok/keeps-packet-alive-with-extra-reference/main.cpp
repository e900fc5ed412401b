#include <cstdio>

#include "pbuf.h"

static void transmit(pbuf* p) {
    printf("tx %d\n", p->length);
    pbuf_free(p);
}

int main() {
    pbuf* p = pbuf_alloc(60);
    pbuf_ref(p);
    transmit(p);
    printf("kept %d\n", p->length);
    pbuf_free(p);
    return 0;
}
