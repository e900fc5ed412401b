#include <stdio.h>

#include "url.h"

int main() {
    const char *targets[] = {"/index", "/search?q=tea", ""};
    for (const char *target : targets) {
        url_t *url = url_parse(target); // expect: memory-leak
        if (!url)
            continue;
        printf("%d %s\n", url->absolute, url->query ? url->query : "-");
        url_destroy(url); // expect: memory-leak
    }
    return 0;
}
