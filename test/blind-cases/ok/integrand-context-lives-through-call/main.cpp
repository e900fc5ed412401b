#include <cstdio>

#include "quad.h"

class Model
{
    quad_function f_;

    static double line(double x, void *p)
    {
        return *static_cast<double *>(p) * x;
    }

public:
    double area(double slope)
    {
        f_.eval = &Model::line;
        f_.params = &slope;
        double r = quad_integrate(&f_, 0, 1);
        f_.params = nullptr;
        return r;
    }
};

int main()
{
    Model m;
    printf("%f\n", m.area(2) + m.area(3));
    return 0;
}
