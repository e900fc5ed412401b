#include <iostream>

using namespace std;

class Polynomial
{
    double* coef;
    int degree;

public:
    Polynomial(int d) : degree(d)
    {
        coef = new double[d + 1](); // expect: member-leak
    }

    Polynomial(const Polynomial& o) : degree(o.degree)
    {
        coef = new double[degree + 1];
        for (int i = 0; i <= degree; i++)
            coef[i] = o.coef[i];
    }

    Polynomial& operator=(const Polynomial& o)
    {
        if (this != &o)
        {
            degree = o.degree;
            coef = new double[degree + 1]; // expect: member-leak
            for (int i = 0; i <= degree; i++)
                coef[i] = o.coef[i];
        }
        return *this;
    }

    ~Polynomial()
    {
        delete[] coef;
    }

    int getDegree() const
    {
        return degree;
    }
};

int main()
{
    Polynomial p(2);
    Polynomial q(4);
    p = q;
    cout << p.getDegree() << endl;
    return 0;
}
