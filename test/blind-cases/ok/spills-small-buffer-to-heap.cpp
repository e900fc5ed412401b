#include <cctype>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static unsigned hash_bytes(const char* p, size_t n) {
    unsigned h = 5381;
    while (n--)
        h = h * 33 + *p++;
    return h;
}

unsigned hash_header(const char* name) {
    char local[16];
    char* lower = local;
    size_t n = strlen(name);
    if (n > sizeof local) {
        lower = (char*)malloc(n);
        if (!lower)
            return 0;
    }
    for (size_t i = 0; i < n; i++)
        lower[i] = tolower((unsigned char)name[i]);
    unsigned h = hash_bytes(lower, n);
    if (n > sizeof local)
        free(lower);
    return h;
}

int main() {
    printf("%u\n", hash_header("Host"));
    printf("%u\n", hash_header("Access-Control-Allow-Origin"));
    return 0;
}
