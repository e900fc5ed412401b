#include <cstddef>
#include <cstdint>
#include <cstring>

#include "gif.h"

GifResult Reader::read(uint8_t* out, size_t n) {
    if (n > left)
        return GIF_SHORT;
    memcpy(out, data, n);
    data += n;
    left -= n;
    return GIF_OK;
}

GifResult gif_background(Reader& in, int* red) {
    uint8_t head[2];
    GIF_TRY(in.read(head, 2));
    size_t colours = 2u << (head[0] & 7);
    if (head[1] >= colours)
        return GIF_CORRUPT;
    uint8_t* palette = new uint8_t[colours * 3]; // expect: memory-leak
    GIF_TRY(in.read(palette, colours * 3)); // expect: memory-leak
    *red = palette[head[1] * 3];
    delete[] palette;
    return GIF_OK;
}
