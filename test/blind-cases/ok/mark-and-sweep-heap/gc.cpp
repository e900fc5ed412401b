#include "gc.h"

Obj* Heap::cons(Obj* car) {
    Obj* obj = new Obj{all_, car, false};
    return all_ = obj;
}

int Heap::collect(Obj* root) {
    for (Obj* o = root; o && !o->marked; o = o->car)
        o->marked = true;
    int freed = 0;
    Obj** link = &all_;
    while (Obj* obj = *link) {
        if (obj->marked) {
            obj->marked = false;
            link = &obj->nextAllocated;
        } else {
            *link = obj->nextAllocated;
            delete obj;
            ++freed;
        }
    }
    return freed;
}
