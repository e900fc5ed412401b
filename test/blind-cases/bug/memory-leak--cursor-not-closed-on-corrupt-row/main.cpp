#include <vector>

#include "store.h"

db::Status Sum(const std::vector<int>& rows, long* total) {
    db::Cursor* cursor = nullptr;
    db::Status s = db::OpenCursor(rows, &cursor); // expect: memory-leak
    if (!s.ok())
        return s;
    for (; cursor->at < rows.size(); ++cursor->at) {
        if (rows[cursor->at] < 0)
            return db::Status::Corruption(); // expect: memory-leak
        *total += rows[cursor->at];
    }
    delete cursor;
    return s;
}

int main() {
    long total = 0;
    Sum({1, -1}, &total);
    return 0;
}
