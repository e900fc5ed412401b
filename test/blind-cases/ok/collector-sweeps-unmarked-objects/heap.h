#pragma once

namespace vm {

struct Object {
    Object* car;
    Object* cdr;
    Object* nextAllocated;
    bool marked;
};

class Heap {
public:
    Heap() = default;
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;
    ~Heap() { collect(nullptr); }
    Object* cons(Object* car, Object* cdr);
    int collect(Object* root);

private:
    Object* all_ = nullptr;
};

}  // namespace vm
