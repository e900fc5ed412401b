#include "heap.h"

int main()
{
    Heap h;
    h.make(nullptr);
    Obj* root = h.make(h.make(nullptr));
    h.collect(root);
    return root->ref->marked;
}
