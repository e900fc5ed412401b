#include <cstdint>

#include "gif.h"

int main() {
    const uint8_t file[] = {2, 1, 9, 9, 9};
    Reader in = {file, sizeof file};
    int red = 0;
    gif_background(in, &red);
    return 0;
}
