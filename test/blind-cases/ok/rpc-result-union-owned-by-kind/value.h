#pragma once

enum rpc_kind { RPC_INT, RPC_TEXT, RPC_INTS };

struct rpc_value {
    rpc_kind kind;

    union {
        int number;
        char* text;
        int* ints;
    };
};

rpc_value rpc_call(int method);
void rpc_clear(rpc_value* v);
