#include "writer.h"
#include <cstdio>

int main() {
    LogWriter writer;
    for (int i = 0; i < 10; ++i)
        writer.append();
    std::printf("%d\n", writer.sealed());
    return 0;
}
