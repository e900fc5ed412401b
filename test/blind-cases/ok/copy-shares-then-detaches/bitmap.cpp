#include "bitmap.h"
#include <cstring>
#include <utility>

Bitmap::Bitmap(int size) : bits_(new unsigned char[size]()), size_(size) {}

Bitmap::Bitmap(const Bitmap& other) : bits_(other.bits_), size_(other.size_) {
    detach();
}

Bitmap& Bitmap::operator=(Bitmap other) {
    unsigned char* mine = bits_;
    bits_ = other.bits_;
    other.bits_ = mine;
    std::swap(size_, other.size_);
    return *this;
}

Bitmap::~Bitmap() {
    delete[] bits_;
}

void Bitmap::detach() {
    const unsigned char* source = bits_;
    bits_ = new unsigned char[size_];
    std::memcpy(bits_, source, size_);
}
