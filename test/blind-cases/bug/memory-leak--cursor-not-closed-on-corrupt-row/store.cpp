#include <vector>

#include "store.h"

db::Status db::OpenCursor(const std::vector<int>& rows, Cursor** out) {
    if (rows.empty())
        return Status::Corruption();
    *out = new Cursor{&rows, 0}; // expect: memory-leak
    return Status::OK();
}
