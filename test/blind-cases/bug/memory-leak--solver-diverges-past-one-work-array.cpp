#include <cmath>
#include <cstdio>

namespace numerics {
enum class Outcome { Converged, BadInput, Singular, Diverged, Exhausted };

struct Settings {
    int maxIterations;
    double tolerance;
    double damping;
    bool verbose;
};

Outcome jacobi(const double* a, const double* b, double* x, int n, const Settings& cfg) {
    if (n <= 0 || !a || !b || !x)
        return Outcome::BadInput;
    if (cfg.damping <= 0 || cfg.damping > 1)
        return Outcome::BadInput;
    double* inverse = new double[n];
    for (int i = 0; i < n; ++i) {
        if (fabs(a[i * n + i]) < 1e-12) {
            delete[] inverse;
            return Outcome::Singular;
        }
        inverse[i] = 1 / a[i * n + i];
    }
    double scale = 0;
    for (int i = 0; i < n; ++i)
        scale += b[i] * b[i];
    scale = sqrt(scale);
    if (scale == 0) {
        for (int i = 0; i < n; ++i)
            x[i] = 0;
        delete[] inverse;
        return Outcome::Converged;
    }
    double* residual = new double[n]; // expect: memory-leak
    Outcome outcome = Outcome::Exhausted;
    double previous = 0;
    int worse = 0;
    for (int it = 0; it < cfg.maxIterations; ++it) {
        double norm = 0;
        for (int i = 0; i < n; ++i) {
            double r = b[i];
            for (int j = 0; j < n; ++j)
                r -= a[i * n + j] * x[j];
            residual[i] = r;
            norm += r * r;
        }
        norm = sqrt(norm) / scale;
        if (cfg.verbose)
            printf("%d %g\n", it, norm);
        if (norm < cfg.tolerance) {
            outcome = Outcome::Converged;
            break;
        }
        if (it > 0 && norm > previous)
            ++worse;
        else
            worse = 0;
        if (worse >= 3) {
            delete[] inverse;
            return Outcome::Diverged; // expect: memory-leak
        }
        previous = norm;
        for (int i = 0; i < n; ++i)
            x[i] += cfg.damping * inverse[i] * residual[i];
    }
    delete[] residual;
    delete[] inverse;
    return outcome;
}
} // namespace numerics

int main() {
    double a[] = {1, 4, 5, 1};
    double b[] = {1, 2};
    double x[] = {0, 0};
    numerics::Settings cfg = {50, 1e-8, 1, false};
    printf("%d\n", (int)numerics::jacobi(a, b, x, 2, cfg));
    return 0;
}
