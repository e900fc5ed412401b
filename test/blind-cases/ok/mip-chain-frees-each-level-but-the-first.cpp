#include <cstdio>

static unsigned char* halve(const unsigned char* src, int n) {
    unsigned char* dst = new unsigned char[n / 2];
    for (int i = 0; i < n / 2; ++i)
        dst[i] = (src[2 * i] + src[2 * i + 1]) / 2;
    return dst;
}

static int averageColour(const unsigned char* base, int n) {
    if (n < 1)
        return 0;
    const unsigned char* level = base;
    int depth = 0;
    while (n > 1) {
        const unsigned char* smaller = halve(level, n);
        if (depth++ > 0)
            delete[] level;
        level = smaller;
        n /= 2;
    }
    int colour = level[0];
    if (depth)
        delete[] level;
    return colour;
}

int main() {
    unsigned char row[8] = {8, 8, 8, 8, 0, 0, 0, 0};
    printf("%d\n", averageColour(row, 8));
    printf("%d\n", averageColour(row, 1));
    return 0;
}
