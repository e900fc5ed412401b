#include <cstdio>

#include "bitmap.h"

int main(int argc, char**) {
    img::Bitmap canvas(8, 8);
    img::Bitmap backup(canvas);
    canvas.invert();
    if (argc < 2)
        canvas = backup; // expect: shallow-copy
    std::printf("%d\n", canvas.size());
    return 0;
}
