#include "conf.h"
#include <cstring>

bool conf_check(const char* text, ConfError** error) {
    if (std::strchr(text, '='))
        return true;
    if (error)
        *error = new ConfError{1};
    return false;
}

void conf_clear_error(ConfError** error) {
    delete *error;
    *error = nullptr;
}
