#include "api.h"

int main() {
    timer_handle a = timer_open(5);
    timer_handle b = timer_open(7);
    timer_handle c = timer_open(9);
    timer_close(a);
    timer_close(a);
    int stale = timer_advance(a, 10);
    timer_close(b);
    timer_close(c);
    return stale == -1 ? 0 : 1;
}
