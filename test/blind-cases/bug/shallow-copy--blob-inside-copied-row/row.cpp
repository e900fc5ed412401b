#include "row.h"
#include <cstring>

Blob::Blob(const char* bytes, std::size_t size) : data_(new char[size]), size_(size) {
    std::memcpy(data_, bytes, size);
}

Blob::~Blob() {
    delete[] data_; // expect: shallow-copy
}

std::size_t encodedSize(Row row) { // expect: shallow-copy
    return sizeof row.id + row.value.size();
}
