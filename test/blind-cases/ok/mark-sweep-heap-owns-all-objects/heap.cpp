#include "heap.h"

Heap::~Heap()
{
    collect(nullptr);
}

Obj* Heap::make(Obj* ref)
{
    return all_ = new Obj{false, ref, all_};
}

void Heap::collect(Obj* root)
{
    for (; root && !root->marked; root = root->ref)
        root->marked = true;
    Obj** link = &all_;
    while (Obj* o = *link)
    {
        if (o->marked)
        {
            o->marked = false;
            link = &o->next;
        }
        else
        {
            *link = o->next;
            delete o;
        }
    }
}
