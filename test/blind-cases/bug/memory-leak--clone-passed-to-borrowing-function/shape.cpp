#include "shape.h"

namespace cad {

Shape* Square::scaled(double factor) const {
    return new Square(side_ * factor); // expect: memory-leak
}

double Square::area() const {
    return side_ * side_;
}

bool fitsOnSheet(const Shape* shape, double sheetArea) {
    return shape != nullptr && shape->area() <= sheetArea;
}

}  // namespace cad
