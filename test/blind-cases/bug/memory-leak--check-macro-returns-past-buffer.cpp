#include <cstdio>
#include <cstdlib>
#include <cstring>

#define RETURN_IF_ERROR(e) \
    do {                   \
        int rc_ = (e);     \
        if (rc_ != 0)      \
            return rc_;    \
    } while (0)

struct Request {
    const char* method;
    const char* path;
};

static int checkMethod(const char* m)
{
    return strcmp(m, "GET") == 0 ? 0 : 405;
}

static int checkPath(const char* p)
{
    if (p[0] != '/')
        return 400;
    if (strchr(p, ' '))
        return 400;
    return 0;
}

static int route(const Request& r)
{
    RETURN_IF_ERROR(checkMethod(r.method));
    char* path = strdup(r.path); // expect: memory-leak
    for (char* c = path; *c; ++c) {
        if (*c == '+')
            *c = ' ';
    }
    RETURN_IF_ERROR(checkPath(path)); // expect: memory-leak
    printf("serving %s\n", path);
    free(path);
    return 200;
}

int main()
{
    Request a = {"GET", "/index"};
    Request b = {"GET", "/a+b"};
    printf("%d\n", route(a));
    printf("%d\n", route(b));
    return 0;
}
