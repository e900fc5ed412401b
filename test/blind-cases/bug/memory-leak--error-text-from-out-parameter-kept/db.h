#ifndef DB_H
#define DB_H

#define DB_OK 0
#define DB_ERROR 1

typedef struct db_conn db_conn;

db_conn *db_open(void);
void db_close(db_conn *conn);
int db_exec(db_conn *conn, const char *sql, char **errmsg);
void db_free(void *ptr);

#endif
