#include "text.h"
#include <cstdio>

int count_lines(char* text) {
    char* clean = to_unix_newlines(text);
    int lines = 0;
    for (char* p = clean; *p; ++p)
        lines += *p == '\n';
    if (clean != text)
        delete[] clean;
    return lines;
}

int main() {
    char dos[] = "a\r\nb\r\n";
    char plain[] = "a\n";
    std::printf("%d %d\n", count_lines(dos), count_lines(plain));
    return 0;
}
