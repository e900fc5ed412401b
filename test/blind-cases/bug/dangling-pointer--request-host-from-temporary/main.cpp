#include <cstdio>
#include <cstring>

#include "endpoint.h"

struct Options
{
    const char* host;
    int retries;
};

int main()
{
    Endpoint e("primary-storage-node", 9000);
    Options o;
    o.retries = 3;
    o.host = e.authority().c_str(); // expect: dangling-pointer
    printf("%zu %d\n", strlen(o.host), o.retries); // expect: dangling-pointer
    return 0;
}
