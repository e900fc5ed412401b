#include <cmath>

namespace numerics {
enum Info { CONVERGED, BAD_INPUT, SINGULAR, DIVERGED, EXHAUSTED };

Info jacobi(const double* a, const double* b, double* x, int n, double* work, double** history) {
    Info info = EXHAUSTED;
    double* inverse = NULL;
    double* norms = NULL;
    double previous = 0;
    int worse = 0;
    bool mine = false;
    if (n <= 0)
        return BAD_INPUT;
    if (work == NULL) {
        work = new double[n];
        mine = true;
    }
    if (history)
        norms = new double[50]();
    inverse = new double[n];
    for (int i = 0; i < n; ++i) {
        if (fabs(a[i * n + i]) < 1e-12) {
            info = SINGULAR;
            goto finish;
        }
        inverse[i] = 1 / a[i * n + i];
    }
    for (int it = 0; it < 50; ++it) {
        double norm = 0;
        for (int i = 0; i < n; ++i) {
            double r = b[i];
            for (int j = 0; j < n; ++j)
                r -= a[i * n + j] * x[j];
            work[i] = r;
            norm += r * r;
        }
        norm = sqrt(norm);
        if (history)
            norms[it] = norm;
        if (norm < 1e-8) {
            info = CONVERGED;
            break;
        }
        if (it > 0 && norm > previous)
            ++worse;
        else
            worse = 0;
        if (worse >= 3) {
            info = DIVERGED;
            goto finish;
        }
        previous = norm;
        for (int i = 0; i < n; ++i)
            x[i] += inverse[i] * work[i];
    }
    if (history) {
        *history = norms;
        norms = NULL;
    }
finish:
    delete[] norms;
    delete[] inverse;
    if (mine)
        delete[] work;
    return info;
}
} // namespace numerics

int main() {
    double good[] = {4, 1, 1, 5};
    double bad[] = {1, 4, 5, 1};
    double b[] = {1, 2};
    double x[] = {0, 0};
    double work[2];
    double* history = NULL;
    numerics::jacobi(good, b, x, 2, work, &history);
    delete[] history;
    history = NULL;
    numerics::jacobi(bad, b, x, 2, NULL, &history);
    delete[] history;
    return 0;
}
