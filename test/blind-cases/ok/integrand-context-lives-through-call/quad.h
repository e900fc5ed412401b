#pragma once

struct quad_function
{
    double (*eval)(double, void *);
    void *params;
};

double quad_integrate(const quad_function *f, double a, double b);
