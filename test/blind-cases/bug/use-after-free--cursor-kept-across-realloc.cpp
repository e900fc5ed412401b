#include <cstdio>
#include <cstdlib>
#include <cstring>

struct wbuf {
    unsigned char* data;
    size_t len;
    size_t cap;
};

static void wbuf_reserve(wbuf* b, size_t extra) {
    if (b->len + extra <= b->cap)
        return;
    size_t cap = (b->len + extra) * 2;
    unsigned char* grown = (unsigned char*)realloc(b->data, cap); // expect: use-after-free
    if (!grown)
        abort();
    b->data = grown;
    b->cap = cap;
}

static void put_record(wbuf* b, const char* text) {
    wbuf_reserve(b, 1);
    unsigned char* prefix = b->data + b->len;
    b->len++;
    size_t n = strlen(text);
    wbuf_reserve(b, n); // expect: use-after-free
    memcpy(b->data + b->len, text, n);
    b->len += n;
    *prefix = (unsigned char)n; // expect: use-after-free
}

int main() {
    wbuf b = {NULL, 0, 0};
    put_record(&b, "checkpoint");
    printf("%zu\n", b.len);
    free(b.data);
    return 0;
}
