#include <cstdlib>

#include "img.h"

#define IMG_MALLOC(n) calloc(n, 1)
#define IMG_FREE(p) free(p)

unsigned char *img_load(int side, int *bytes) {
    if (side <= 0 || side > 1024)
        return NULL;
    *bytes = side * side;
    return (unsigned char *)IMG_MALLOC(*bytes);
}

void img_free(void *pixels) {
    IMG_FREE(pixels);
}
