#include "text.h"
#include <cstring>

char* to_unix_newlines(char* text) {
    if (!std::strchr(text, '\r'))
        return text;
    char* copy = new char[std::strlen(text) + 1];
    char* out = copy;
    for (const char* in = text; *in; ++in) {
        if (*in != '\r')
            *out++ = *in;
    }
    *out = '\0';
    return copy;
}
