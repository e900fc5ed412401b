#include <cstdlib>
#include <cstring>

#include "value.h"

rpc_value rpc_call(int method) {
    rpc_value v;
    if (method == 1) {
        v.kind = RPC_TEXT;
        v.text = strdup("pong");
    } else if (method == 2) {
        v.kind = RPC_INTS;
        v.ints = new int[3]();
    } else {
        v.kind = RPC_INT;
        v.number = -1;
    }
    return v;
}

void rpc_clear(rpc_value* v) {
    switch (v->kind) {
        case RPC_TEXT:
            free(v->text);
            break;
        case RPC_INTS:
            delete[] v->ints;
            break;
        default:
            break;
    }
    v->kind = RPC_INT;
}
