#include "hooks.h"

static struct {
    hook_fn fn;
    void* user;
    hook_destroy destroy;
} hooks[2];
static int hook_count;

int hook_install(hook_fn fn, void* user, hook_destroy destroy) {
    if (hook_count == 2)
        return -1;
    hooks[hook_count++] = {fn, user, destroy};
    return 0;
}

void hook_emit(int event) {
    for (int i = 0; i < hook_count; ++i)
        hooks[i].fn(hooks[i].user, event);
}

void hook_clear(void) {
    while (hook_count > 0) {
        --hook_count;
        hooks[hook_count].destroy(hooks[hook_count].user);
    }
}
