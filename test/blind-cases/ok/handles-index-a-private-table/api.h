#ifndef API_H
#define API_H

typedef int timer_handle;
#define TIMER_INVALID (-1)

timer_handle timer_open(int period);
int timer_advance(timer_handle handle, int elapsed);
void timer_close(timer_handle handle);

#endif
