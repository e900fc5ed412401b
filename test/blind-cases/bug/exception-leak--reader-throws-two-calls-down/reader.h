#pragma once

#include <cstddef>
#include <stdexcept>

namespace io {

struct Truncated : std::runtime_error {
    Truncated() : std::runtime_error("truncated input") {}
};

class Reader {
public:
    Reader(const unsigned char* data, std::size_t size) : data_(data), left_(size) {}
    unsigned u8();
    unsigned u16();

private:
    const unsigned char* data_;
    std::size_t left_;
};

}  // namespace io
