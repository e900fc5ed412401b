#include "bitmap.h"

#include <cstring>

namespace img {

Bitmap::Bitmap(int width, int height)
    : width_(width), height_(height), pixels_(new unsigned char[width * height]()) {}

Bitmap::Bitmap(const Bitmap& other)
    : width_(other.width_), height_(other.height_), pixels_(new unsigned char[other.size()]) {
    std::memcpy(pixels_, other.pixels_, size());
}

Bitmap::~Bitmap() {
    delete[] pixels_; // expect: shallow-copy
}

void Bitmap::invert() {
    for (int i = 0; i < size(); ++i)
        pixels_[i] = 255 - pixels_[i];
}

}  // namespace img
