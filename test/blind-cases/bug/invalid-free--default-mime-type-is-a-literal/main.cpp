#include <cstdio>
#include <cstdlib>

#include "mime.h"

void send_headers(const char* path)
{
    const char* type = mime_for(path);
    if (!type)
        return;
    printf("Content-Type: %s\n", type);
    free((void*)type); // expect: invalid-free
}

int main()
{
    send_headers("a.html");
    send_headers("README");
    return 0;
}
