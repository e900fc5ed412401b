#pragma once

extern "C" {

typedef void (*hook_fn)(void* user, int event);
typedef void (*hook_destroy)(void* user);

int hook_install(hook_fn fn, void* user, hook_destroy destroy);
void hook_emit(int event);
void hook_clear(void);
}
