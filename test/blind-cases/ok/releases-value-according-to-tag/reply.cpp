#include <cstdlib>
#include <cstring>

#include "reply.h"

Reply reply_text(const char *text) {
  Reply r;
  r.type = REPLY_TEXT;
  r.text = strdup(text);
  return r;
}

Reply reply_array(int count) {
  Reply r;
  r.type = REPLY_ARRAY;
  r.items = new long[count]();
  return r;
}

void reply_clear(Reply *reply) {
  switch (reply->type) {
  case REPLY_TEXT:
    free(reply->text);
    break;
  case REPLY_ARRAY:
    delete[] reply->items;
    break;
  default:
    break;
  }
  reply->type = REPLY_INT;
}
