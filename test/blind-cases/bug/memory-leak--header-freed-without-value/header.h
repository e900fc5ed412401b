#pragma once

struct http_header {
    char* name;
    char* value;
    http_header* next;
};

http_header* header_add(http_header* list, const char* name, const char* value);
void header_free_all(http_header* list);
