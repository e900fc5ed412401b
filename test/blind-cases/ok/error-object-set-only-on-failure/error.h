#pragma once

struct db_error
{
    int code;
    char *text;
};

bool db_exec(const char *sql, db_error **err);
void db_error_clear(db_error **err);
