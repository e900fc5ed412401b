#include "table.h"

int main()
{
    SessionTable t;
    t.touch(1, 10);
    t.touch(2, 50);
    t.expire(30);
    return 0;
}
