
#include "pbuf.h"

pbuf* pbuf_alloc(int length) {
    pbuf* p = new pbuf;
    p->refs = 1;
    p->length = length;
    return p;
}

void pbuf_ref(pbuf* p) {
    ++p->refs;
}

void pbuf_free(pbuf* p) {
    if (--p->refs == 0)
        delete p;
}
