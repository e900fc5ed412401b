#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>

enum Result
{
    GOOD,
    TRUNCATED,
    UNSUPPORTED,
    NO_MEMORY
};

#define FAIL(code)                                                                                                               \
    do                                                                                                                           \
    {                                                                                                                            \
        result = (code);                                                                                                         \
        goto done;                                                                                                               \
    } while (0)

Result decode(const uint8_t* in, size_t size, uint8_t** pixels)
{
    Result result = GOOD;
    uint8_t* palette = NULL;
    uint8_t* indices = NULL;
    uint8_t* out = NULL;
    size_t pos = 4;
    size_t total = 0;
    int colours = 0;
    bool rle = false;
    *pixels = NULL;
    if (size < 4)
        return TRUNCATED;
    total = in[0] * in[1];
    colours = in[2];
    rle = in[3] & 1;
    if (total == 0)
        return UNSUPPORTED;
    if (colours > 0)
    {
        if (size - pos < (size_t)colours)
            FAIL(TRUNCATED);
        palette = (uint8_t*)malloc(colours);
        if (!palette)
            FAIL(NO_MEMORY);
        memcpy(palette, in + pos, colours);
        pos += colours;
    }
    indices = (uint8_t*)malloc(total);
    if (!indices)
        FAIL(NO_MEMORY);
    if (rle)
    {
        size_t filled = 0;
        while (filled < total)
        {
            if (size - pos < 2)
                FAIL(TRUNCATED);
            size_t run = in[pos++];
            uint8_t value = in[pos++];
            if (run == 0 || run > total - filled)
                FAIL(UNSUPPORTED);
            memset(indices + filled, value, run);
            filled += run;
        }
    }
    else
    {
        if (size - pos < total)
            FAIL(TRUNCATED);
        memcpy(indices, in + pos, total);
    }
    if (colours == 0)
    {
        out = indices;
    }
    else
    {
        out = (uint8_t*)malloc(total);
        if (!out)
            FAIL(NO_MEMORY);
        for (size_t i = 0; i < total; i++)
        {
            if (indices[i] >= colours)
                FAIL(UNSUPPORTED);
            out[i] = palette[indices[i]];
        }
    }
    if (in[3] & 2)
    {
        for (size_t i = 0; i < total; i++)
            out[i] = 255 - out[i];
    }
done:
    if (indices != out)
        free(indices);
    free(palette);
    if (result == GOOD)
        *pixels = out;
    else
        free(out);
    return result;
}

int main()
{
    const uint8_t file[] = {2, 2, 1, 3, 77, 4, 0};
    for (size_t n = 0; n <= sizeof file; n++)
    {
        uint8_t* pixels;
        if (decode(file, n, &pixels) == GOOD)
            free(pixels);
    }
    return 0;
}
