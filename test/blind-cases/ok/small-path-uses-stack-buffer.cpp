#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static int countSegments(const char *path) {
    char local[32];
    size_t need = strlen(path) + 1;
    char *work = need <= sizeof local ? local : static_cast<char *>(malloc(need));
    if (!work)
        return -1;
    memcpy(work, path, need);
    int n = 0;
    for (char *part = strtok(work, "/"); part; part = strtok(nullptr, "/")) {
        if (strcmp(part, "..") == 0) {
            n = -1;
            break;
        }
        ++n;
    }
    if (need > sizeof local)
        free(work);
    return n;
}

int main() {
    printf("%d\n", countSegments("/a/b"));
    printf("%d\n", countSegments("/a/very/long/path/that/does/not/fit/../locally"));
    return 0;
}
