#pragma once

#include <cstddef>
#include <new>
#include <vector>

class Arena {
public:
    Arena() = default;
    Arena(const Arena &) = delete;
    Arena &operator=(const Arena &) = delete;
    ~Arena();
    void *take(size_t n);

private:
    std::vector<void *> blocks_;
};

inline void *operator new(size_t n, Arena &a) {
    return a.take(n);
}
