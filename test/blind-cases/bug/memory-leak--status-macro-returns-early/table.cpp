#include "table.h"
#include <cstring>

namespace kv {

Status Table::ReadFooter(const char* image) {
    if (std::strncmp(image, "SST", 3) != 0)
        return Status::Corruption("bad magic");
    version_ = image[3] - '0';
    return Status::OK();
}

Status Table::Open(const char* image, Table** table) {
    *table = nullptr;
    Table* t = new Table; // expect: memory-leak
    KV_RETURN_NOT_OK(t->ReadFooter(image)); // expect: memory-leak
    *table = t;
    return Status::OK();
}

}
