#include "keyfile.h"
#include <cstdio>

static int window_width(const char* setting) {
    KfError* error = NULL;
    int width = 0;
    if (!kf_parse_int(setting, &width, &error)) { // expect: memory-leak
        printf("width: %s\n", error->message);
        return 640; // expect: memory-leak
    }
    return width;
}

int main() {
    printf("%d\n", window_width("800"));
    printf("%d\n", window_width("wide"));
    return 0;
}
