#include <cstddef>
#include <cstdlib>

struct Code {
    unsigned char* bytes;
    size_t used;
    size_t room;
};

static void emit(Code* c, unsigned char b)
{
    if (c->used == c->room) {
        c->room = c->room ? c->room * 2 : 4;
        c->bytes = (unsigned char*)realloc(c->bytes, c->room); // expect: use-after-free
        if (!c->bytes)
            abort();
    }
    c->bytes[c->used++] = b;
}

static void compileIf(Code* c, int bodySize)
{
    emit(c, 0x10);
    emit(c, 0);
    unsigned char* patch = c->bytes + c->used - 1; // expect: use-after-free
    for (int i = 0; i < bodySize; i++)
        emit(c, 0x01); // expect: use-after-free
    *patch = (unsigned char)bodySize; // expect: use-after-free
}

int main()
{
    Code c = {NULL, 0, 0};
    compileIf(&c, 20);
    free(c.bytes);
    return 0;
}
