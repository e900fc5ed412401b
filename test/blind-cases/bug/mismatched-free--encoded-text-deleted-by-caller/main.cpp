#include <cstdio>

#include "hex.h"

int main()
{
    const unsigned char digest[] = {1, 200, 33};
    char* etag = codec::to_hex(digest, sizeof digest); // expect: mismatched-free
    if (!etag)
        return 1;
    puts(etag);
    delete[] etag; // expect: mismatched-free
    return 0;
}
