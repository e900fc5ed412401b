#include <cstring>

#include "plane.h"

Plane::Plane(int size) : data_(new unsigned char[size]), size_(size) {
}

Plane::~Plane() {
    delete[] data_; // expect: shallow-copy
}

void Plane::fill(int luma) {
    memset(data_, luma, size_);
}
