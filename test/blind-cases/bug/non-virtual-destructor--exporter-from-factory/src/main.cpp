#include <cstdio>

#include "exporter.h"

int main() {
    report::ExporterPtr exporter = report::makeExporter("csv"); // expect: non-virtual-destructor
    if (!exporter)
        return 0;
    exporter->cell("quarter");
    exporter->cell("revenue in thousands");
    std::puts(exporter->finish().c_str());
    return 0;
} // expect: non-virtual-destructor
