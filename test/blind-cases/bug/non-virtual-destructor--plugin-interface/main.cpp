#include "plugin.h"
#include <cstdio>

int main() {
    IExporter* exporter = CreateExporter(); // expect: non-virtual-destructor
    int bytes = exporter->write(10);
    std::printf("%d bytes of %s\n", bytes, exporter->extension());
    delete exporter; // expect: non-virtual-destructor
    return 0;
}
