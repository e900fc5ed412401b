#ifndef PBUF_H
#define PBUF_H

struct pbuf {
    int refs;
    int length;
};

pbuf* pbuf_alloc(int length);
void pbuf_ref(pbuf* p);
void pbuf_free(pbuf* p);

#endif
