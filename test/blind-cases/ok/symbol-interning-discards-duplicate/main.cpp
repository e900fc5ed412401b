#include "symbols.h"

int main()
{
    Symbols t;
    t.intern("x");
    return t.intern("x")->uses - 2;
}
