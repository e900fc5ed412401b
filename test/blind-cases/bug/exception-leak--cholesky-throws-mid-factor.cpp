#include <cmath>
#include <cstdio>
#include <stdexcept>

#define ENSURE(c, text)                                                                                                \
    if (!(c))                                                                                                          \
    throw std::domain_error(text)

template <typename T> T *cholesky(const T *a, int n)
{
    ENSURE(n > 0, "empty");
    T *l = new T[n * n](); // expect: exception-leak
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j <= i; ++j) {
            T sum = a[i * n + j];
            for (int k = 0; k < j; ++k)
                sum -= l[i * n + k] * l[j * n + k];
            if (i == j) {
                ENSURE(sum > 0, "not positive definite"); // expect: exception-leak
                l[i * n + i] = sqrt(sum);
            } else {
                l[i * n + j] = sum / l[j * n + j];
            }
        }
    }
    return l;
}

int main()
{
    double a[] = {1, 2, 2, 1};
    try {
        delete[] cholesky(a, 2);
    } catch (const std::exception &e) {
        puts(e.what());
    }
    return 0;
}
