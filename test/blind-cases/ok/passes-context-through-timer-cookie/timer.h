#ifndef TIMER_H
#define TIMER_H

typedef void (*timer_fn)(void* cookie);
void timer_after(timer_fn fn, void* cookie);
void timer_drain();

#endif
