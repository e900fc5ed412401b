#include "connection.h"

int main()
{
    Connection c;
    c.receive(false);
    c.receive(true);
    return 0;
}
