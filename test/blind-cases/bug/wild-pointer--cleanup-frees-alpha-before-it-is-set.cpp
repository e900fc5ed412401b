#include <cstdio>
#include <cstdlib>

int load_icon(int width, int height, int depth)
{
    unsigned char* colour;
    unsigned char* alpha; // expect: wild-pointer
    int rc = -1;
    if (width < 1 || height < 1 || width > 256 || height > 256)
        return -1;
    colour = (unsigned char*)calloc(width * height, 3);
    if (!colour)
        return -1;
    if (depth != 32)
        goto done;
    alpha = (unsigned char*)calloc(width, height);
    if (!alpha)
        goto done;
    rc = colour[0] + alpha[0];
done:
    free(alpha); // expect: wild-pointer
    free(colour);
    return rc;
}

int main()
{
    printf("%d\n", load_icon(16, 16, 32));
    printf("%d\n", load_icon(16, 16, 8));
    return 0;
}
