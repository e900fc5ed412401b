#include <cstddef>
#include <cstdint>
#include <cstdio>

enum Format
{
    GREY,
    RGB
};

static uint8_t* to_grey(const uint8_t* rgb, size_t n)
{
    uint8_t* grey = new uint8_t[n];
    for (size_t i = 0; i < n; ++i)
        grey[i] = (rgb[3 * i] + rgb[3 * i + 1] + rgb[3 * i + 2]) / 3;
    return grey;
}

long brightness(const uint8_t* input, size_t n, Format format)
{
    const uint8_t* grey = input;
    if (format == RGB)
        grey = to_grey(input, n);
    long sum = 0;
    for (size_t i = 0; i < n; ++i)
        sum += grey[i];
    if (grey != input)
        delete[] grey;
    return sum;
}

int main()
{
    uint8_t pixels[6] = {1, 2, 3, 4, 5, 6};
    printf("%ld\n", brightness(pixels, 6, GREY));
    printf("%ld\n", brightness(pixels, 2, RGB));
    return 0;
}
