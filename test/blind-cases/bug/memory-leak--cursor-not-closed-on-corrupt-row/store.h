#ifndef STORE_H
#define STORE_H

#include <cstddef>
#include <vector>

namespace db {
class Status {
public:
    static Status OK() {
        return Status(0);
    }

    static Status Corruption() {
        return Status(1);
    }

    bool ok() const {
        return code_ == 0;
    }

private:
    explicit Status(int code) : code_(code) {
    }

    int code_;
};

struct Cursor {
    const std::vector<int>* rows;
    size_t at;
};

Status OpenCursor(const std::vector<int>& rows, Cursor** out);
}

#endif
