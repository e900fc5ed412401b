#ifndef REPLY_H
#define REPLY_H

enum ReplyType { REPLY_INT, REPLY_TEXT, REPLY_ARRAY };

struct Reply {
  ReplyType type;

  union {
    long number;
    char *text;
    long *items;
  };
};

Reply reply_text(const char *text);
Reply reply_array(int count);
void reply_clear(Reply *reply);

#endif
