#include <cstdio>

#include "engine.h"

int main() {
    search::Engine engine(4);
    for (int document = 0; document < 9; ++document)
        std::printf("%d\n", engine.add(document));
    return 0;
}
