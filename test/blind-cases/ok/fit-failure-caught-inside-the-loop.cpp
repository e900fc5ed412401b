#include <cstdio>
#include <stdexcept>

static double logRatio(double a, double b)
{
    if (a <= 0 || b <= 0)
        throw std::domain_error("sign");
    return a / b;
}

static int fitAll(const double* xs, unsigned n)
{
    double* ratios = new double[n];
    int good = 0;
    for (unsigned i = 1; i < n; ++i) {
        try {
            ratios[good] = logRatio(xs[i], xs[i - 1]);
            ++good;
        } catch (const std::domain_error&) {
            printf("skipping %u\n", i);
        }
    }
    delete[] ratios;
    return good;
}

int main()
{
    double xs[] = {1, 2, -1, 4, 8};
    printf("%d\n", fitAll(xs, 5));
    return 0;
}
