#include <iostream>

using namespace std;

class Poly
{ // expect: shallow-copy
    double* c; // expect: shallow-copy
    int degree;

public:
    Poly(int d) : c(new double[d + 1]()), degree(d) {}

    ~Poly()
    {
        delete[] c; // expect: shallow-copy
    }

    void set(int i, double v)
    {
        c[i] = v;
    }

    double at(double x) const
    {
        double y = 0;
        for (int i = degree; i >= 0; i--)
            y = y * x + c[i];
        return y;
    }
};

void table(Poly p)
{ // expect: shallow-copy
    for (int x = 0; x < 3; x++)
        cout << p.at(x) << endl;
}

int main()
{
    Poly p(2);
    p.set(2, 1.5);
    table(p); // expect: shallow-copy
    return 0;
}
