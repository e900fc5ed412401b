
#include "heap.h"

int main()
{
    Heap heap;
    Obj* root = heap.allocate();
    heap.allocate();
    root->field = heap.allocate();
    heap.collect(root);
    return root->field->marked;
}
