
#include "result.h"

int main() {
    for (int id = -1; id < 2; ++id) {
        auto result = fetchRow(id);
        if (!result)
            continue;
        delete result.value();
    }
    return 0;
}
