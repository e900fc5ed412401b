#include "keyfile.h"
#include <cstdlib>
#include <cstring>

static void set_error(KfError** error, int code, const char* message) {
    if (error == NULL)
        return;
    *error = new KfError; // expect: memory-leak
    (*error)->code = code;
    (*error)->message = strdup(message);
}

void kf_error_free(KfError* error) {
    free(error->message);
    delete error;
}

bool kf_parse_int(const char* text, int* value, KfError** error) {
    char* end;
    long parsed = strtol(text, &end, 10);
    if (*end != '\0') {
        set_error(error, 22, "not a number");
        return false;
    }
    *value = (int)parsed;
    return true;
}
