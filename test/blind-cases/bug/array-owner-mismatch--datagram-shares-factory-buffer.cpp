#include <cstddef>
#include <cstdio>
#include <cstring>
#include <memory>

namespace net {
struct Datagram {
  std::shared_ptr<char> payload;
  size_t size;
};

static char *copyBytes(const char *source, size_t size) {
  char *bytes = new char[size]; // expect: array-owner-mismatch
  memcpy(bytes, source, size);
  return bytes;
}

Datagram wrap(const char *source, size_t size) {
  Datagram d;
  d.payload = std::shared_ptr<char>(copyBytes(source, size)); // expect: array-owner-mismatch
  d.size = size;
  return d;
}
}

int main() {
  net::Datagram d = net::wrap("hello", 6);
  puts(d.payload.get());
  return 0;
}
