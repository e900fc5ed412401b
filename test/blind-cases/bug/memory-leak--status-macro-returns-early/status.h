#pragma once

namespace kv {

class Status {
public:
    static Status OK() { return Status(nullptr); }
    static Status Corruption(const char* why) { return Status(why); }
    bool ok() const { return why_ == nullptr; }

private:
    explicit Status(const char* why) : why_(why) {}
    const char* why_;
};

}

#define KV_RETURN_NOT_OK(expr)  \
    do {                        \
        kv::Status _s = (expr); \
        if (!_s.ok())           \
            return _s;          \
    } while (0)
