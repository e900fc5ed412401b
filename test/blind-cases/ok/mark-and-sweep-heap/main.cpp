#include "gc.h"
#include <cstdio>

int main() {
    Heap heap;
    heap.cons(nullptr);
    Obj* list = heap.cons(nullptr);
    list = heap.cons(nullptr);
    list = heap.cons(list);
    std::printf("%d\n", heap.collect(list));
    std::printf("%d\n", list->car->marked);
    return 0;
}
