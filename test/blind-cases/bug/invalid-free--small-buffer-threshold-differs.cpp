#include <cstdio>
#include <cstring>

namespace logging {

enum { kInlineSize = 64 };

void emit(const char* tag, const char* text) {
    char inlineBuffer[kInlineSize];
    char* line = inlineBuffer; // expect: invalid-free
    size_t needed = std::strlen(tag) + std::strlen(text) + 4;
    if (needed > kInlineSize)
        line = new char[needed];
    std::snprintf(line, needed, "[%s] %s", tag, text);
    for (char* p = line; *p; ++p) {
        if (*p == '\n')
            *p = ' ';
    }
    std::puts(line);
    if (needed >= kInlineSize)
        delete[] line; // expect: invalid-free
}

}

int main() {
    char text[58];
    std::memset(text, '-', 57);
    text[57] = '\0';
    logging::emit("net", "up");
    logging::emit("net", text);
    return 0;
}
