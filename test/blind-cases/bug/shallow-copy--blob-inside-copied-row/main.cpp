#include "row.h"
#include <cstdio>

int main() {
    Row row{7, Blob("hello", 5)};
    std::printf("%zu\n", encodedSize(row)); // expect: shallow-copy
    return 0;
}
