#include "heap.h"

int main() {
    vm::Heap heap;
    vm::Object* list = heap.cons(nullptr, nullptr);
    heap.cons(list, list);
    list = heap.cons(nullptr, nullptr);
    list->cdr = heap.cons(list, nullptr);
    int survivors = heap.collect(list);
    return survivors == 2 && list->cdr->car == list ? 0 : 1;
}
