#include "device.h"

int main() {
    AudioDevice out;
    if (out.queued() == 0)
        out.close(); // expect: double-free
    return 0;
}
