#ifndef PORT_H
#define PORT_H

struct Error {
  const char *reason;
};

int parse_port(const char *text, Error **error);

#endif
