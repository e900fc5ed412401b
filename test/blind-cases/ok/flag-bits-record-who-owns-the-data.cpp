#include <cstdio>
#include <cstdlib>
#include <cstring>

#define BUF_DYNAMIC 0x1u
#define BUF_DIRTY 0x2u

struct buf {
    char* data;
    unsigned flags;
};

static int buf_make_writable(buf* b) {
    if (b->flags & BUF_DYNAMIC)
        return 0;
    char* copy = strdup(b->data);
    if (!copy)
        return -1;
    b->data = copy;
    b->flags |= BUF_DYNAMIC;
    return 0;
}

static void show(bool capital) {
    static char banner[] = "welcome";
    buf b = {banner, 0};
    if (capital && buf_make_writable(&b) == 0) {
        b.data[0] = 'W';
        b.flags |= BUF_DIRTY;
    }
    puts(b.data);
    if (b.flags & BUF_DYNAMIC)
        free(b.data);
}

int main() {
    show(true);
    show(false);
    return 0;
}
