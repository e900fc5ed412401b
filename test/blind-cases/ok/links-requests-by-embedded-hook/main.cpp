#include <cstddef>
#include <cstdlib>

#include "hook.h"

struct io_request {
  int sector;
  hook link;
};

static void submit(hook **head, int sector) {
  io_request *req = (io_request *)malloc(sizeof *req);
  if (!req)
    return;
  req->sector = sector;
  hook_push(head, &req->link);
}

int main() {
  hook *head = NULL;
  submit(&head, 1);
  submit(&head, 2);
  while (hook *h = hook_pop(&head))
    free(container_of(h, io_request, link));
  return 0;
}
