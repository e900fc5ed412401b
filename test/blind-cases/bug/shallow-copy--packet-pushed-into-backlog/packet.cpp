#include <cstddef>

#include "packet.h"

Packet::Packet(size_t n) : bytes_(new unsigned char[n]()), size_(n) {}

Packet::~Packet() {
    delete[] bytes_; // expect: shallow-copy
}
