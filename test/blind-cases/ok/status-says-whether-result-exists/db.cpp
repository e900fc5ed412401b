#include "db.h"

db::Status db::OpenCursor(int table, Cursor** cursor) {
    Status status;
    if (table > 3)
        status = Status::kNotFound;
    if (status.ok())
        *cursor = new Cursor{table * 10};
    return status;
}
