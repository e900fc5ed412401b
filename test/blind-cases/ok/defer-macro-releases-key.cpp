#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>

template <class F>
struct Deferred {
    F f;

    ~Deferred() {
        f();
    }
};

template <class F>
Deferred<F> deferred(F f) {
    return {f};
}

#define JOIN2(a, b) a##b
#define JOIN(a, b) JOIN2(a, b)
#define DEFER(code)                              \
    auto JOIN(defer_, __LINE__) = deferred([&] { \
        code;                                    \
    })

static int login(const char* line) {
    char* copy = strdup(line);
    if (!copy)
        return 500;
    DEFER(free(copy));
    char* colon = strchr(copy, ':');
    if (!colon)
        return 400;
    *colon = 0;
    if (strcmp(copy, "ann") != 0)
        return 403;
    return 200;
}

int main() {
    for (const char* l : {"ann:x", "bo:y", "junk"})
        printf("%d\n", login(l));
    return 0;
}
