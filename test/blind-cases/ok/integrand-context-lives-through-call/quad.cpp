#include "quad.h"

double quad_integrate(const quad_function *f, double a, double b)
{
    double h = (b - a) / 100;
    double sum = 0;
    for (int i = 0; i < 100; ++i)
        sum += f->eval(a + h * (i + 0.5), f->params);
    return sum * h;
}
