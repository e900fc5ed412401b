#include "zone.h"
#include <cstdio>

int main() {
    std::unique_ptr<zone> tokyo(zone_open(9));
    if (tokyo)
        std::printf("%d\n", tokyo->offset);
    return 0;
}
