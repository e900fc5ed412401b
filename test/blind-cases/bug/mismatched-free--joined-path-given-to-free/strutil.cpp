#include "strutil.h"

#include <cstdio>
#include <cstring>

namespace util {

static char* Reserve(size_t length) {
    return new char[length + 1]; // expect: mismatched-free
}

char* CopyString(const char* text) {
    char* copy = Reserve(strlen(text));
    strcpy(copy, text);
    return copy;
}

char* JoinPath(const char* dir, const char* name) {
    if (name[0] == '/')
        return CopyString(name);
    char* path = Reserve(strlen(dir) + 1 + strlen(name));
    sprintf(path, "%s/%s", dir, name);
    return path;
}

}  // namespace util
