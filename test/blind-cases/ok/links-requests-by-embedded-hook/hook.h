#ifndef HOOK_H
#define HOOK_H

#include <cstddef>

struct hook {
  hook *next;
};

#define container_of(p, type, field) ((type *)((char *)(p) - offsetof(type, field)))

void hook_push(hook **head, hook *item);
hook *hook_pop(hook **head);

#endif
