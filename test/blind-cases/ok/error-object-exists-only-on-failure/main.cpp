#include "conf.h"
#include <cstdio>

int main() {
    const char* lines[] = {"a=1", "oops", "b=2", "again"};
    ConfError* error = nullptr;
    for (const char* line : lines) {
        if (conf_check(line, &error))
            continue;
        std::printf("line %d\n", error->line);
        conf_clear_error(&error);
    }
    conf_check("ignored", nullptr);
    return 0;
}
