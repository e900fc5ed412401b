#include "sparse.h"

int main()
{
    Sparse m(4);
    m.add(1.5); // expect: wild-pointer
    return 0;
}
