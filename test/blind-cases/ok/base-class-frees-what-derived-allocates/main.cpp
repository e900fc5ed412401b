#include "view.h"
#include <cstdio>

int main() {
    FileView view(12);
    std::printf("%d\n", view.height());
    return 0;
}
