#include "reader.h"

namespace io {

unsigned Reader::u8() {
    if (left_ == 0)
        throw Truncated(); // expect: exception-leak
    --left_;
    return *data_++;
}

unsigned Reader::u16() {
    unsigned high = u8();
    return high << 8 | u8();
}

}  // namespace io
