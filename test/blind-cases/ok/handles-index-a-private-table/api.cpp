#include "api.h"

namespace {

struct Timer {
    int period;
    int elapsed;
};

const int kSlots = 2;
Timer* g_slots[kSlots];

int claim(Timer* timer) {
    for (int i = 0; i < kSlots; ++i) {
        if (!g_slots[i]) {
            g_slots[i] = timer;
            return i;
        }
    }
    return TIMER_INVALID;
}

}  // namespace

timer_handle timer_open(int period) {
    Timer* timer = new Timer{period, 0};
    timer_handle handle = period > 0 ? claim(timer) : TIMER_INVALID;
    if (handle < 0)
        delete timer;
    return handle;
}

int timer_advance(timer_handle handle, int elapsed) {
    if (handle < 0 || !g_slots[handle])
        return -1;
    g_slots[handle]->elapsed += elapsed;
    return g_slots[handle]->elapsed / g_slots[handle]->period;
}

void timer_close(timer_handle handle) {
    if (handle < 0)
        return;
    Timer*& slot = g_slots[handle];
    delete slot;
    slot = nullptr;
}
