#pragma once

#include <cstddef>

class Packet { // expect: shallow-copy
public:
    explicit Packet(size_t n);
    ~Packet();

    size_t size() const {
        return size_;
    }

private:
    unsigned char *bytes_; // expect: shallow-copy
    size_t size_;
};
