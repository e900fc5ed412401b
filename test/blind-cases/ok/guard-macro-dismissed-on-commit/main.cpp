#include <cstdio>

#include "defer.h"

struct Surface {
    int* pixels;
    int stride;
};

static int createSurface(int width, int height, Surface** out) {
    int status = -1;
    Surface* surface = new Surface();
    ON_FAILURE(status, delete surface);
    if (width <= 0 || height <= 0)
        return status;
    surface->pixels = new int[width * height]();
    ON_FAILURE(status, delete[] surface->pixels);
    if (width % 4 != 0)
        return status = -2;
    surface->stride = width * 4;
    *out = surface;
    return status = 0;
}

int main() {
    for (int width : {0, 6, 8}) {
        Surface* surface = nullptr;
        if (createSurface(width, 2, &surface) != 0)
            continue;
        std::printf("%d\n", surface->stride);
        delete[] surface->pixels;
        delete surface;
    }
    return 0;
}
