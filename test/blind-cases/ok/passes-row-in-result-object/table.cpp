
#include "result.h"

Result<Row*> fetchRow(int id) {
    if (id < 0)
        return Result<Row*>::failure("no such row");
    Row* row = new Row{id};
    return Result<Row*>::success(row);
}
