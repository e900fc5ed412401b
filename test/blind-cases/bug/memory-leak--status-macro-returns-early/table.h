#pragma once

#include "status.h"

namespace kv {

class Table {
public:
    static Status Open(const char* image, Table** table);
    int version() const { return version_; }

private:
    Status ReadFooter(const char* image);
    int version_ = 0;
};

}
