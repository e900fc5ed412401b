#pragma once

struct Obj
{
    bool marked;
    Obj* ref;
    Obj* next;
};

class Heap
{
public:
    Heap() = default;
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;
    ~Heap();
    Obj* make(Obj* ref);
    void collect(Obj* root);

private:
    Obj* all_ = nullptr;
};
