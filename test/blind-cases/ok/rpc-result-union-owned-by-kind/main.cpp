#include "value.h"

int main() {
    for (int m = 0; m < 3; ++m) {
        rpc_value v = rpc_call(m);
        if (v.kind == RPC_INT)
            continue;
        rpc_clear(&v);
    }
    return 0;
}
