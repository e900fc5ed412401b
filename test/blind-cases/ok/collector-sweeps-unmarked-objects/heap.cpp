#include "heap.h"

namespace vm {

static void mark(Object* object) {
    if (!object || object->marked)
        return;
    object->marked = true;
    mark(object->car);
    mark(object->cdr);
}

Object* Heap::cons(Object* car, Object* cdr) {
    return all_ = new Object{car, cdr, all_, false};
}

int Heap::collect(Object* root) {
    mark(root);
    int survivors = 0;
    for (Object** link = &all_; *link;) {
        Object* object = *link;
        if (object->marked) {
            object->marked = false;
            link = &object->nextAllocated;
            ++survivors;
        } else {
            *link = object->nextAllocated;
            delete object;
        }
    }
    return survivors;
}

}  // namespace vm
