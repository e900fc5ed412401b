#include <cstdlib>
#include <cstring>

#include "frame.h"

Frame::~Frame() {
    setTitle(nullptr);
}

void Frame::setTitle(const char* text) {
    char* previous = title_;
    title_ = text ? strdup(text) : nullptr;
    free(previous);
}

const char* Frame::title() const {
    return title_ ? title_ : "";
}
