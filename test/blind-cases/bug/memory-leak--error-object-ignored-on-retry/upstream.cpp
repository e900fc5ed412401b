#include <cstdio>

#include "upstream.h"

static void set_error(NetError** out, int code, const char* text) {
    if (!out)
        return;
    NetError* e = new NetError; // expect: memory-leak
    e->code = code;
    snprintf(e->text, sizeof e->text, "%s", text);
    *out = e;
}

bool upstream_pick(int attempt, int* slot, NetError** error) {
    if (attempt < 2) {
        set_error(error, 11, "busy");
        return false;
    }
    *slot = attempt;
    return true;
}

void net_error_free(NetError* error) {
    delete error;
}
