#include "table.h"
#include <cstdio>

int main() {
    const char* images[] = {"SST2", "LOG1"};
    for (const char* image : images) {
        kv::Table* table;
        if (!kv::Table::Open(image, &table).ok())
            continue;
        std::printf("v%d\n", table->version());
        delete table;
    }
    return 0;
}
