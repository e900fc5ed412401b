#pragma once

struct url_t {
    char *path;
    char *query;
    int absolute;
};

url_t *url_parse(const char *text);
void url_destroy(url_t *url);
