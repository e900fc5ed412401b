#include <cstdio>

#include "shape.h"

static double bestScale(const cad::Shape& part, double sheetArea) {
    if (cad::fitsOnSheet(&part, sheetArea))
        return 1.0;
    for (double factor = 0.5; factor > 0.01; factor /= 2) {
        if (cad::fitsOnSheet(part.scaled(factor), sheetArea)) // expect: memory-leak
            return factor;
    }
    return 0.0;
}

int main() {
    cad::Square plate(40);
    std::printf("%.2f\n", bestScale(plate, 120));
    return 0;
}
