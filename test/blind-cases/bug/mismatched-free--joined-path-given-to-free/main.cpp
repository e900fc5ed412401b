#include <cstdio>
#include <cstdlib>

#include "strutil.h"

int main() {
    const char* names[] = {"font.ttf", "logo.png"};
    for (int i = 0; i < 2; ++i) {
        char* path = util::JoinPath("assets", names[i]); // expect: mismatched-free
        puts(path);
        free(path); // expect: mismatched-free
    }
    return 0;
}
