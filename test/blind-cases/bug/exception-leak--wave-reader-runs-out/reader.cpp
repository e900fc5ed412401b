#include "reader.h"

int Reader::byte() {
    if (left_ == 0)
        throw Truncated(); // expect: exception-leak
    --left_;
    return *p_++;
}
