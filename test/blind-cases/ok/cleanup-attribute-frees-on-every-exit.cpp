#include <cstdio>
#include <cstdlib>
#include <cstring>

static inline void freep(void* p) {
    free(*(void**)p);
}

#define _cleanup_free_ __attribute__((cleanup(freep)))

static int unit_instance(const char* unit, char** ret) {
    _cleanup_free_ char* copy = strdup(unit);
    if (!copy)
        return -12;
    char* at = strchr(copy, '@');
    if (!at)
        return -22;
    char* dot = strrchr(at, '.');
    if (dot)
        *dot = '\0';
    *ret = strdup(at + 1);
    return *ret ? 0 : -12;
}

int main() {
    const char* units[] = {"getty@tty1.service", "cron.service"};
    for (const char* unit : units) {
        _cleanup_free_ char* instance = NULL;
        if (unit_instance(unit, &instance) < 0)
            continue;
        puts(instance);
    }
    return 0;
}
