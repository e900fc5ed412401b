#pragma once

#include <utility>

namespace base {

template <typename F>
class Rollback {
public:
    Rollback(F action, const int& status) : action_(std::move(action)), status_(status) {}
    Rollback(const Rollback&) = delete;
    ~Rollback() {
        if (status_ != 0)
            action_();
    }

private:
    F action_;
    const int& status_;
};

}  // namespace base

#define BASE_JOIN2(a, b) a##b
#define BASE_JOIN(a, b) BASE_JOIN2(a, b)
#define ON_FAILURE(status, code) base::Rollback BASE_JOIN(rollback_, __LINE__)([&] { code; }, status)
