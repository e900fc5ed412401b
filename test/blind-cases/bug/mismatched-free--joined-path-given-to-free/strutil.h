#ifndef STRUTIL_H
#define STRUTIL_H

namespace util {

char* CopyString(const char* text);
char* JoinPath(const char* dir, const char* name);

}  // namespace util

#endif
