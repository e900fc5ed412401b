#include "url.h"

#include <stdlib.h>
#include <string.h>

url_t *url_parse(const char *text) {
    if (!text || !*text)
        return NULL;
    url_t *url = (url_t *)calloc(1, sizeof *url);
    if (!url)
        return NULL;
    const char *mark = strchr(text, '?');
    if (mark) {
        url->path = strndup(text, mark - text);
        url->query = strdup(mark + 1); // expect: memory-leak
    } else {
        url->path = strdup(text);
    }
    url->absolute = text[0] == '/';
    return url;
}

void url_destroy(url_t *url) {
    if (!url)
        return;
    free(url->path);
    free(url); // expect: memory-leak
}
