#include <cstdio>

#include "events.h"

int main() {
    for (int t = 0; t < 2; ++t) {
        Event* e = nextEvent(t);
        printf("%x\n", e->type);
        delete e; // expect: non-virtual-destructor
    }
    return 0;
}
