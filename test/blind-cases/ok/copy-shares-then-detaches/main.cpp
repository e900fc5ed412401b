#include "bitmap.h"
#include <cstdio>

int main() {
    Bitmap a(4);
    a[0] = 9;
    Bitmap b = a;
    b[0] = 1;
    a = b;
    std::printf("%d\n", a[0]);
    return 0;
}
