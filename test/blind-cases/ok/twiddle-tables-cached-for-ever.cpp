#include <cmath>
#include <cstdio>

static const double* twiddles(unsigned order)
{
    static double* cache[8];
    order %= 8;
    if (cache[order])
        return cache[order];
    int n = 1 << order;
    double* t = new double[n];
    for (int i = 0; i < n; ++i)
        t[i] = cos(6.283 * i / n);
    cache[order] = t;
    return t;
}

struct Planner {
    int plans = 0;

    static Planner& instance()
    {
        static Planner& p = *new Planner;
        return p;
    }
};

int main()
{
    for (unsigned order = 2; order < 5; ++order) {
        twiddles(order);
        ++Planner::instance().plans;
    }
    printf("%f\n", twiddles(3)[1]);
    return 0;
}
