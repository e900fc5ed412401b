#include <cstdlib>
#include <cstring>

typedef unsigned char u8;

static int inflate_row(u8* row, int n, int filter)
{
    if (filter > 4)
        return -1;
    memset(row, filter, n);
    return 0;
}

int decode(int width, const int* filters, int height)
{
    int ret = -1;
    u8* prev;
    u8* cur;
    prev = (u8*)calloc(width, 1);
    if (!prev)
        goto out;
    cur = (u8*)malloc(width); // expect: memory-leak
    if (!cur)
        goto free_prev;
    for (int y = 0; y < height; y++)
    {
        if (inflate_row(cur, width, filters[y]) < 0)
            goto free_prev; // expect: memory-leak
        memcpy(prev, cur, width);
    }
    ret = 0;
    free(cur);
free_prev:
    free(prev);
out:
    return ret; // expect: memory-leak
}

int main()
{
    const int filters[] = {0, 1, 9};
    decode(16, filters, 3);
    return 0;
}
