#include <cstdio>

#include "theme.h"

int main() {
    printf("%d\n", Theme::instance().colour(2));
    return 0;
}
