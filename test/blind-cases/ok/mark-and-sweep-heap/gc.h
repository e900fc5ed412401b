#pragma once

struct Obj {
    Obj* nextAllocated;
    Obj* car;
    bool marked;
};

class Heap {
public:
    ~Heap() { collect(nullptr); }
    Obj* cons(Obj* car);
    int collect(Obj* root);

private:
    Obj* all_ = nullptr;
};
