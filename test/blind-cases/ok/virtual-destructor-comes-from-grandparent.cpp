#include <cstdio>
#include <memory>
#include <vector>

#define DECLARE_INTERFACE(Name)                                                                                        \
public:                                                                                                                \
    virtual ~Name() = default

class Object
{
    DECLARE_INTERFACE(Object);
};

class Shape : public Object
{
public:
    ~Shape() {}

    virtual double area() const = 0;
};

class Polygon : public Shape
{
    std::vector<double> sides_;

public:
    explicit Polygon(unsigned n) : sides_(n, 1) {}

    double area() const override
    {
        return sides_.size();
    }
};

int main()
{
    Shape *shape = new Polygon(5);
    printf("%f\n", shape->area());
    delete shape;
    std::unique_ptr<Shape> other(new Polygon(3));
    printf("%f\n", other->area());
    return 0;
}
