#pragma once

namespace db {

class Status {
public:
    enum Code { kOk, kNotFound };
    Status(Code code = kOk) : code_(code) {}
    bool ok() const { return code_ == kOk; }

private:
    Code code_;
};

struct Cursor {
    int row;
};

Status OpenCursor(int table, Cursor** cursor);

}

#define RETURN_IF_ERROR(expr)  \
    do {                       \
        db::Status s = (expr); \
        if (!s.ok())           \
            return s;          \
    } while (0)
