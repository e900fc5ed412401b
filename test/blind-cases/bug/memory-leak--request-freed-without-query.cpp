#include <cstdio>
#include <cstdlib>
#include <cstring>

typedef struct request_s {
    char* path;
    char* query;
} request_t;

static request_t* request_parse(const char* target) {
    request_t* req = (request_t*)calloc(1, sizeof *req);
    if (req == NULL)
        return NULL;
    const char* mark = strchr(target, '?');
    if (mark) {
        req->path = strndup(target, mark - target);
        req->query = strdup(mark + 1); // expect: memory-leak
    } else {
        req->path = strdup(target);
    }
    return req;
}

static void request_free(request_t* req) {
    free(req->path);
    free(req); // expect: memory-leak
}

int main() {
    request_t* req = request_parse("/search?q=owl"); // expect: memory-leak
    if (!req)
        return 0;
    printf("%s [%s]\n", req->path, req->query ? req->query : "");
    request_free(req); // expect: memory-leak
    return 0;
}
