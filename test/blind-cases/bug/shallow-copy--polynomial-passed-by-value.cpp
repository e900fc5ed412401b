#include <iostream>
using namespace std;

class Polynomial { // expect: shallow-copy
    double* coeff; // expect: shallow-copy
    int degree;

public:
    Polynomial(int d) {
        degree = d;
        coeff = new double[d + 1]();
    }
    ~Polynomial() {
        delete[] coeff; // expect: shallow-copy
    }
    void set(int power, double value) {
        if (power >= 0 && power <= degree)
            coeff[power] = value;
    }
    double at(double x) const {
        double sum = 0;
        for (int i = degree; i >= 0; i--)
            sum = sum * x + coeff[i];
        return sum;
    }
};

double integrate(Polynomial p, double from, double to) { // expect: shallow-copy
    const int steps = 100;
    double h = (to - from) / steps;
    double area = 0;
    for (int i = 0; i < steps; i++)
        area += p.at(from + (i + 0.5) * h) * h;
    return area;
}

int main() {
    Polynomial p(2);
    p.set(2, 3);
    p.set(0, 1);
    cout << integrate(p, 0, 1) << endl; // expect: shallow-copy
    return 0;
}
