
#include "heap.h"

Heap::~Heap()
{
    collect(nullptr);
}

Obj* Heap::allocate()
{
    objects_ = new Obj{false, nullptr, objects_};
    return objects_;
}

void Heap::collect(Obj* root)
{
    for (Obj* o = root; o && !o->marked; o = o->field)
        o->marked = true;
    Obj* previous = nullptr;
    Obj* o = objects_;
    while (o)
    {
        if (o->marked)
        {
            o->marked = false;
            previous = o;
            o = o->next;
            continue;
        }
        Obj* dead = o;
        o = o->next;
        (previous ? previous->next : objects_) = o;
        delete dead;
    }
}
