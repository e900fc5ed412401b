#pragma once

#include <memory>

template <class T>
class OutPtr {
public:
    explicit OutPtr(std::unique_ptr<T>& owner) : owner_(owner) {}
    ~OutPtr() { owner_.reset(raw_); }
    operator T**() { return &raw_; }

private:
    std::unique_ptr<T>& owner_;
    T* raw_ = nullptr;
};

template <class T>
OutPtr<T> receive(std::unique_ptr<T>& owner) {
    return OutPtr<T>(owner);
}
