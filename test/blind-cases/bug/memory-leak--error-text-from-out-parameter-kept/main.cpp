#include <cstdio>

#include "db.h"

static bool migrate(db_conn *conn) {
    char *err = nullptr;
    if (db_exec(conn, "CREATE TABLE users", &err) != DB_OK) {
        fprintf(stderr, "schema: %s\n", err);
        db_free(err);
        return false;
    }
    if (db_exec(conn, "VACUUM", &err) != DB_OK) { // expect: memory-leak
        fprintf(stderr, "ignored: %s\n", err); // expect: memory-leak
    }
    return true; // expect: memory-leak
} // expect: memory-leak

int main() {
    db_conn *conn = db_open();
    if (!conn)
        return 1;
    bool ok = migrate(conn);
    db_close(conn);
    return ok ? 0 : 1;
}
