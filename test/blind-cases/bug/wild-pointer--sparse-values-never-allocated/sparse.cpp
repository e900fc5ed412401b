#include "sparse.h"

Sparse::Sparse(int capacity) : used(0), room(capacity)
{ // expect: wild-pointer
    columns.reset(new int[capacity]);
}

Sparse::~Sparse()
{
    delete[] values; // expect: wild-pointer
}

void Sparse::add(double v)
{
    if (used == room)
        return;
    columns[used] = used;
    values[used++] = v; // expect: wild-pointer
}
