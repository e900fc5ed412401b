#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void freep(void *p) {
    free(*(void **)p);
}

#define _cleanup_free_ __attribute__((cleanup(freep)))

static inline char *take_string(char **p) {
    char *value = *p;
    *p = NULL;
    return value;
}

static int unit_name_build(const char *prefix, const char *suffix, char **ret) {
    _cleanup_free_ char *escaped = strdup(prefix);
    _cleanup_free_ char *name = NULL;

    if (!escaped)
        return -ENOMEM;
    for (char *p = escaped; *p; p++) {
        if (*p == '/')
            *p = '-';
    }
    if (suffix[0] != '.')
        return -EINVAL;
    name = (char *)malloc(strlen(escaped) + strlen(suffix) + 1);
    if (!name)
        return -ENOMEM;
    strcat(strcpy(name, escaped), suffix);
    if (strlen(name) > 20)
        return -ENAMETOOLONG;
    *ret = take_string(&name);
    return 0;
}

int main() {
    const char *suffixes[] = {".mount", "mount", ".a-very-long-suffix"};
    for (const char *suffix : suffixes) {
        _cleanup_free_ char *unit = NULL;
        if (unit_name_build("var/log", suffix, &unit) < 0)
            continue;
        puts(unit);
    }
    return 0;
}
