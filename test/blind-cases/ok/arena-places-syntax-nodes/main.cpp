#include <new>

#include "arena.h"

struct Cons {
    int head;
    Cons *tail;
};

int main() {
    Arena a;
    Cons *l = new (a) Cons{1, nullptr};
    l = new (a) Cons{2, nullptr};
    l = new (a) Cons{0, l};
    return l->head;
}
