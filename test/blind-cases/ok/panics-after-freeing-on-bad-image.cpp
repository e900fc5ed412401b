#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

[[noreturn]] static void halt() {
    abort();
}

static void panic(const char* why) {
    fputs(why, stderr);
    halt();
}

unsigned verify(const uint8_t* flash, size_t size) {
    if (size < 2)
        return 0;
    uint8_t* page = (uint8_t*)malloc(size);
    if (!page)
        panic("no memory");
    memcpy(page, flash, size);
    if (page[0] != 0xE9) {
        free(page);
        panic("bad magic");
    }
    unsigned sum = 0;
    for (size_t i = 1; i < size; i++)
        sum += page[i];
    free(page);
    return sum;
}

int main() {
    const uint8_t flash[] = {0xE9, 1, 2};
    return verify(flash, sizeof flash) != 3;
}
