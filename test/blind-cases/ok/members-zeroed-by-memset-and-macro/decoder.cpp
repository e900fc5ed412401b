#include "decoder.h"
#include <cstring>

Decoder::Decoder() {
    ZERO_STRUCT(planes_);
}

Decoder::~Decoder() {
    release();
}

void Decoder::release() {
    unsigned char** all[] = {&planes_.luma, &planes_.chroma};
    for (unsigned char** plane : all)
        delete[] *plane;
    ZERO_STRUCT(planes_);
}

void Decoder::configure(int width, bool colour) {
    release();
    planes_.luma = new unsigned char[width];
    if (colour)
        planes_.chroma = new unsigned char[width / 2];
}
