#include <iostream>

using namespace std;

class Polynomial { // expect: shallow-copy
    int degree;
    double* coef; // expect: shallow-copy

public:
    Polynomial(int d) : degree(d), coef(new double[d + 1]()) {}
    Polynomial(const Polynomial& p) : degree(p.degree), coef(new double[p.degree + 1]) {
        for (int i = 0; i <= degree; i++)
            coef[i] = p.coef[i];
    }
    ~Polynomial() { delete[] coef; } // expect: shallow-copy
    void set(int i, double c) { coef[i] = c; }
    double at(double x) const {
        double y = 0;
        for (int i = degree; i >= 0; i--)
            y = y * x + coef[i];
        return y;
    }
};

int main() {
    Polynomial p(2);
    p.set(2, 1.5);
    Polynomial best(0);
    if (p.at(2) > best.at(2))
        best = p; // expect: shallow-copy
    cout << best.at(2) << endl;
    return 0;
}
