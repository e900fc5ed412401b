#pragma once

namespace cad {

class Shape {
public:
    virtual ~Shape() {}
    virtual Shape* scaled(double factor) const = 0;
    virtual double area() const = 0;
};

class Square : public Shape {
public:
    explicit Square(double side) : side_(side) {}
    Shape* scaled(double factor) const override;
    double area() const override;

private:
    double side_;
};

bool fitsOnSheet(const Shape* shape, double sheetArea);

}  // namespace cad
