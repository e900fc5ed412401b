#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace http {
enum Status { OK = 200, BAD_REQUEST = 400, TOO_LARGE = 413, NOT_IMPLEMENTED = 501, BAD_VERSION = 505 };

struct Request {
  int method;
  int minor;
  long length;
  bool keepAlive;
  bool chunked;
  char path[64];
  char host[32];
};

Status parse(const char *wire, Request *req) {
  memset(req, 0, sizeof *req);
  char *copy = strdup(wire); // expect: memory-leak
  if (!copy)
    return TOO_LARGE;
  Status status = OK;
  char* rest = NULL;
  char *verb = strtok_r(copy, " ", &rest);
  char *target = strtok_r(NULL, " ", &rest);
  char *version = strtok_r(NULL, "\r\n", &rest);
  if (!verb || !target || !version) {
    free(copy);
    return BAD_REQUEST;
  }
  if (!strcmp(verb, "GET")) {
    req->method = 1;
  } else if (!strcmp(verb, "POST")) {
    req->method = 2;
  } else if (!strcmp(verb, "HEAD")) {
    req->method = 3;
  } else {
    free(copy);
    return NOT_IMPLEMENTED;
  }
  if (strlen(target) >= sizeof req->path) {
    free(copy);
    return TOO_LARGE;
  }
  strcpy(req->path, target);
  if (sscanf(version, "HTTP/1.%d", &req->minor) != 1) {
    free(copy);
    return BAD_VERSION;
  }
  req->keepAlive = req->minor > 0;
  int count = 0;
  while (char *line = strtok_r(NULL, "\r\n", &rest)) {
    if (++count > 64) {
      status = TOO_LARGE;
      break;
    }
    char *value = strchr(line, ':');
    if (!value) {
      status = BAD_REQUEST;
      break;
    }
    *value++ = 0;
    while (*value == ' ')
      ++value;
    if (!strcmp(line, "Host")) {
      snprintf(req->host, sizeof req->host, "%s", value);
    } else if (!strcmp(line, "Connection")) {
      req->keepAlive = strcmp(value, "close") != 0;
    } else if (!strcmp(line, "Content-Length")) {
      req->length = strtol(value, NULL, 10);
      if (req->length < 0) {
        status = BAD_REQUEST;
        break;
      }
    } else if (!strcmp(line, "Transfer-Encoding")) {
      if (strcmp(value, "chunked") != 0)
        return NOT_IMPLEMENTED; // expect: memory-leak
      req->chunked = true;
    }
  }
  if (status == OK && req->chunked && req->length)
    status = BAD_REQUEST;
  if (status == OK && req->minor > 0 && !req->host[0])
    status = BAD_REQUEST;
  free(copy);
  return status;
}
}

int main() {
  http::Request req;
  printf("%d\n", http::parse("POST /a HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: gzip\r\n", &req));
  return 0;
}
