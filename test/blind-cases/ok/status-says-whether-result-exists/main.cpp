#include "db.h"
#include <cstdio>

static db::Status Scan(int table) {
    db::Cursor* cursor;
    RETURN_IF_ERROR(db::OpenCursor(table, &cursor));
    std::printf("%d\n", cursor->row);
    delete cursor;
    return db::Status();
}

int main() {
    Scan(1);
    Scan(9);
    return 0;
}
