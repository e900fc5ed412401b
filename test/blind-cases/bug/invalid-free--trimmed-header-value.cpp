#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static char* trim(char* s) {
    while (isspace((unsigned char)*s))
        s++; // expect: invalid-free
    size_t n = strlen(s);
    while (n > 0 && isspace((unsigned char)s[n - 1]))
        s[--n] = '\0';
    return s;
}

static long content_length(const char* header) {
    const char* colon = strchr(header, ':');
    if (colon == NULL)
        return -1;
    char* value = strdup(colon + 1);
    if (value == NULL)
        return -1;
    value = trim(value); // expect: invalid-free
    long length = atol(value);
    free(value); // expect: invalid-free
    return length;
}

int main() {
    long length = content_length("Content-Length:  42 ");
    if (length >= 0)
        printf("%ld\n", length);
    return 0;
}
