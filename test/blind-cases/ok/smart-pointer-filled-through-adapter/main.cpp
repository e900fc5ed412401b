#include "outptr.h"
#include <cstdio>

struct Surface {
    int pitch;
};

static int CreateSurface(int width, Surface** out) {
    if (width <= 0)
        return -1;
    *out = new Surface{width * 4};
    return 0;
}

int main() {
    std::unique_ptr<Surface> surface;
    int rc = CreateSurface(320, receive(surface));
    if (rc != 0)
        return 1;
    std::printf("%d\n", surface->pitch);
    return 0;
}
