#include <cstdio>

#include "upstream.h"

int main() {
    int slot = -1;
    for (int attempt = 0; attempt < 5; ++attempt) {
        NetError* error = nullptr;
        if (upstream_pick(attempt, &slot, &error)) // expect: memory-leak
            break;
        if (error->code == 11)
            continue; // expect: memory-leak
        puts(error->text);
        net_error_free(error);
        return 1;
    }
    printf("%d\n", slot);
    return 0;
}
