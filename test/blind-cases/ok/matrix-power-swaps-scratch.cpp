#include <iostream>

using namespace std;

void multiply(const unsigned *a, const unsigned *b, unsigned *c)
{
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            c[i * 2 + j] = a[i * 2] * b[j] + a[i * 2 + 1] * b[2 + j];
}

unsigned *power(const unsigned *m, int n)
{
    unsigned *result = new unsigned[4]{1, 0, 0, 1};
    unsigned *scratch = new unsigned[4];
    while (n-- > 0)
    {
        multiply(result, m, scratch);
        unsigned *t = result;
        result = scratch;
        scratch = t;
    }
    delete[] scratch;
    return result;
}

int main()
{
    unsigned fib[] = {1, 1, 1, 0};
    unsigned *p = power(fib, 9);
    cout << p[1] << endl;
    delete[] p;
    return 0;
}
