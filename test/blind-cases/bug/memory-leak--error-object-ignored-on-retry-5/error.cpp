#include <cstdlib>
#include <cstring>

#include "error.h"

void net_error_set(net_error_t **out, int code, const char *text)
{
    net_error_t *e = new net_error_t; // expect: memory-leak
    e->code = code;
    e->text = strdup(text);
    *out = e;
}

void net_error_free(net_error_t *e)
{
    if (!e)
        return;
    free(e->text);
    delete e;
}

bool net_bind(int port, net_error_t **err)
{
    if (port < 1024)
    {
        net_error_set(err, 13, "privileged port");
        return false;
    }
    return true;
}
