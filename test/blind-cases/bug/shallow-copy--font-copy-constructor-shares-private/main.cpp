
#include "font.h"

int main()
{
    Font body(11);
    Font heading(body); // expect: shallow-copy
    return heading.points() != 11;
}
