#include "loop.h"

static write_req *pending[2];
static int used;

int loop_write(write_req *req)
{
    if (used == 2)
        return -1;
    pending[used++] = req;
    return 0;
}

void loop_run()
{
    while (used > 0) {
        write_req *r = pending[--used];
        r->done(r, 0);
    }
}
