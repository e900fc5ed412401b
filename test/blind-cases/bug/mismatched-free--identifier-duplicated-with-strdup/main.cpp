
#include "ident.h"

int main()
{
    Identifier id("counter", 3);
    return id.line() != 3;
}
