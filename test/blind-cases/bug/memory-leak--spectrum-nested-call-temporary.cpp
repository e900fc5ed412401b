#include <cmath>
#include <cstdio>
#include <cstdlib>

typedef double real;

static real* windowed(const real* x, int n)
{
    real* y = (real*)malloc(n * sizeof(real)); // expect: memory-leak
    if (!y)
        abort();
    for (int i = 0; i < n; ++i)
        y[i] = x[i] * (0.5 - 0.5 * cos(6.283 * i / n));
    return y;
}

static real* magnitudes(const real* x, int n)
{
    real* m = (real*)calloc(n, sizeof(real));
    if (!m)
        abort();
    for (int k = 0; k < n; ++k)
        for (int i = 0; i < n; ++i)
            m[k] += x[i] * cos(6.283 * k * i / n);
    return m;
}

int main()
{
    real signal[] = {0, 1, 0, -1};
    real* bins = magnitudes(windowed(signal, 4), 4); // expect: memory-leak
    printf("%f\n", bins[1]);
    free(bins);
    return 0;
}
