#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static bool unpack(unsigned char* out, int size, int code)
{
    if (code < 0)
        return false;
    memset(out, code, size);
    return true;
}

int read_strips(const int* codes, int count)
{
    unsigned char* strip = NULL;
    int rc = -1;
    for (int i = 0; i < count; i++)
    {
        if (codes[i] > 255)
            goto fail;
        strip = (unsigned char*)malloc(32);
        if (!strip)
            goto fail;
        if (!unpack(strip, 32, codes[i]))
            goto fail;
        printf("%d\n", strip[0]);
        free(strip); // expect: double-free
    }
    return 0;
fail:
    free(strip); // expect: double-free
    return rc;
}

int main()
{
    const int codes[] = {4, 300};
    read_strips(codes, 2);
    return 0;
}
