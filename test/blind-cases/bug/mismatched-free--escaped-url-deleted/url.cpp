#include <cstdlib>
#include <cstring>

#include "url.h"

char *url::escape(const char *text) {
    char *out = static_cast<char *>(malloc(strlen(text) * 3 + 1)); // expect: mismatched-free
    if (!out)
        return nullptr;
    char *w = out;
    for (; *text; ++text) {
        if (*text == ' ') {
            memcpy(w, "%20", 3);
            w += 3;
        } else {
            *w++ = *text;
        }
    }
    *w = 0;
    return out;
}
