#include "stmt.h"
#include <cstdio>
#include <cstdlib>
#include <cstring>

int main() {
    Stmt stmt = {0, 0};
    stmt_bind(&stmt, 1, "literal", 0);
    for (int index = 1; index <= 2; ++index) {
        char* name = strdup("alice");
        if (stmt_bind(&stmt, index, name, free) != 0)
            puts("index out of range");
    }
    stmt_reset(&stmt);
    return 0;
}
