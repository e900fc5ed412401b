#include <cstdio>

#include "auth.h"

int main()
{
    auto auth = makeAuthenticator(); // expect: non-virtual-destructor
    printf("%d\n", auth->allows("bo"));
    return 0;
}
