#include "db.h"

#include <cstdlib>
#include <cstring>

struct db_conn {
    int statements;
};

db_conn *db_open(void) {
    return static_cast<db_conn *>(calloc(1, sizeof(db_conn)));
}

void db_close(db_conn *conn) {
    db_free(conn);
}

int db_exec(db_conn *conn, const char *sql, char **errmsg) {
    if (strncmp(sql, "CREATE", 6) != 0) {
        if (errmsg)
            *errmsg = strdup("unsupported statement"); // expect: memory-leak
        return DB_ERROR;
    }
    conn->statements++;
    return DB_OK;
}

void db_free(void *ptr) {
    free(ptr);
}
