#include <cstdlib>
#include <cstring>

#include "loop.h"

static void onDone(write_req *req, int)
{
    free(req->data);
    delete req;
}

static void sendLine(const char *text)
{
    write_req *req = new write_req{strdup(text), onDone};
    int rc = loop_write(req);
    if (rc < 0)
        onDone(req, rc);
}

int main()
{
    for (int i = 0; i < 3; ++i)
        sendLine("PING");
    loop_run();
    return 0;
}
