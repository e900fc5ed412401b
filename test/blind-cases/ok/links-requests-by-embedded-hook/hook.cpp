
#include "hook.h"

void hook_push(hook **head, hook *item) {
  item->next = *head;
  *head = item;
}

hook *hook_pop(hook **head) {
  hook *item = *head;
  if (item)
    *head = item->next;
  return item;
}
