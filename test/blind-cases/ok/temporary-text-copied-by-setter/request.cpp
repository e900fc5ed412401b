#include "request.h"

#include <cstdlib>
#include <cstring>

static void replaceString(char** slot, const char* value) {
    char* copy = value ? strdup(value) : nullptr;
    std::free(*slot);
    *slot = copy;
}

Request::~Request() {
    setUrl(nullptr);
}

Request& Request::setUrl(const char* url) {
    replaceString(&url_, url);
    return *this;
}

Request& Request::setAgent(const char* agent) {
    agent_ = agent;
    return *this;
}
