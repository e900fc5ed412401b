#include <cstdlib>
#include <cstring>

#include "error.h"

bool db_exec(const char *sql, db_error **err)
{
    if (strncmp(sql, "SELECT", 6) == 0)
        return true;
    if (err)
        *err = new db_error{1, strdup(sql)};
    return false;
}

void db_error_clear(db_error **err)
{
    if (!*err)
        return;
    free((*err)->text);
    delete *err;
    *err = nullptr;
}
