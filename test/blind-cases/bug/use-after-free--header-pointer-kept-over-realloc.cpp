#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint8_t *data;
    size_t len;
    size_t cap;
} bytebuf;

static void buf_put(bytebuf *buf, const void *src, size_t n) {
    if (buf->len + n > buf->cap) {
        size_t cap = (buf->len + n) * 2;
        uint8_t *grown = (uint8_t *)realloc(buf->data, cap); // expect: use-after-free
        if (!grown)
            abort();
        buf->data = grown;
        buf->cap = cap;
    }
    memcpy(buf->data + buf->len, src, n);
    buf->len += n;
}

static int encode_record(bytebuf *buf, uint8_t tag, const char *text) {
    size_t n = strlen(text);
    if (n > 255)
        return -1;
    uint8_t blank[2] = {tag, 0};
    buf_put(buf, blank, sizeof blank);
    uint8_t *header = buf->data + buf->len - 2;
    buf_put(buf, text, n); // expect: use-after-free
    header[1] = (uint8_t)n; // expect: use-after-free
    return 0;
}

int main() {
    bytebuf buf = {NULL, 0, 0};
    int rc = encode_record(&buf, 7, "temperature");
    printf("%d %zu\n", rc, buf.len);
    free(buf.data);
    return 0;
}
