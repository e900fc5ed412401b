#include "zone.h"
#include <cstdlib>

zone* zone_open(int offset) {
    zone* z = static_cast<zone*>(std::malloc(sizeof(zone)));
    if (z)
        z->offset = offset;
    return z;
}

void zone_close(zone* z) {
    std::free(z);
}
