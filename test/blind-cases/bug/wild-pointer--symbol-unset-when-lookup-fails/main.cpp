#include <cstdio>

#include "symbols.h"

static int slotOf(const char* name)
{
    const Symbol* symbol; // expect: wild-pointer
    if (!lookup(name, &symbol))
        printf("undefined: %s\n", name);
    return symbol->slot; // expect: wild-pointer
}

int main()
{
    slotOf("pi");
    slotOf("tau");
    return 0;
}
