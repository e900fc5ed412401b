#include <cstdio>

#include "error.h"

static int pickPort(int first)
{
    for (int port = first; port < first + 4; ++port)
    {
        net_error_t *err = NULL;
        if (net_bind(port, &err)) // expect: memory-leak
            return port;
        if (err->code == 13)
            continue; // expect: memory-leak
        puts(err->text);
        net_error_free(err);
        break;
    }
    return -1;
}

int main()
{
    printf("%d\n", pickPort(1022));
    return 0;
}
