
#include "reply.h"

int main() {
  Reply reply = reply_text("OK");
  reply_clear(&reply);
  reply = reply_array(3);
  reply_clear(&reply);
  reply_clear(&reply);
  return 0;
}
