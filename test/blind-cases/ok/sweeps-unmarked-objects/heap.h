#ifndef HEAP_H
#define HEAP_H

struct Obj
{
    bool marked;
    Obj* field;
    Obj* next;
};

class Heap
{
public:
    Heap() = default;
    Heap(const Heap&) = delete;
    ~Heap();
    Obj* allocate();
    void collect(Obj* root);

private:
    Obj* objects_ = nullptr;
};

#endif
