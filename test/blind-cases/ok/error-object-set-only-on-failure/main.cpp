#include <cstdio>

#include "error.h"

int main()
{
    const char *tries[] = {"SELEC 1", "SELECT 1"};
    for (const char *sql : tries)
    {
        db_error *err;
        if (db_exec(sql, &err))
            return 0;
        printf("%d\n", err->code);
        db_error_clear(&err);
        db_error_clear(&err);
    }
    return 1;
}
