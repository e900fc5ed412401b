#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

struct Chunk
{
    unsigned char* data;
    size_t size;
};

static void append(Chunk* c, const char* bytes, size_t n)
{
    void* grown = realloc(c->data, c->size + n); // expect: use-after-free
    if (!grown)
        abort();
    c->data = (unsigned char*)grown;
    memcpy(c->data + c->size, bytes, n);
    c->size += n;
}

static void write_comment(Chunk* c, const char* text)
{
    append(c, "\xfe\0", 2);
    unsigned char* length = c->data + c->size - 1;
    append(c, text, strlen(text) + 1); // expect: use-after-free
    *length = (unsigned char)strlen(text); // expect: use-after-free
}

int main()
{
    Chunk c = {NULL, 0};
    write_comment(&c, "made by the encoder");
    printf("%zu\n", c.size);
    free(c.data);
    return 0;
}
