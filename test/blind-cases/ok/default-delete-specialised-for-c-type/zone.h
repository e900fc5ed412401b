#pragma once

#include <memory>

struct zone {
    int offset;
};

zone* zone_open(int offset);
void zone_close(zone* z);

namespace std {
template <>
struct default_delete<zone> {
    void operator()(zone* z) const { zone_close(z); }
};
}
