#ifndef GIF_H
#define GIF_H

#include <cstddef>
#include <cstdint>

enum GifResult { GIF_OK, GIF_SHORT, GIF_CORRUPT };

#define GIF_TRY(expr)                                                                                                            \
    do {                                                                                                                         \
        GifResult r_ = (expr);                                                                                                   \
        if (r_ != GIF_OK)                                                                                                        \
            return r_;                                                                                                           \
    } while (0)

struct Reader {
    const uint8_t* data;
    size_t left;
    GifResult read(uint8_t* out, size_t n);
};

GifResult gif_background(Reader& in, int* red);

#endif
