#pragma once

#include <cstddef>

class Blob { // expect: shallow-copy
public:
    Blob(const char* bytes, std::size_t size);
    ~Blob();
    std::size_t size() const { return size_; }

private:
    char* data_; // expect: shallow-copy
    std::size_t size_;
};

struct Row { // expect: shallow-copy
    int id;
    Blob value;
};

std::size_t encodedSize(Row row); // expect: shallow-copy
