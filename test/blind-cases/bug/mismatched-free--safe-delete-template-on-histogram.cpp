#include <cstdio>

template <class T>
void safeDelete(T*& p)
{
    delete p; // expect: mismatched-free
    p = nullptr;
}

struct Axis
{
    double low;
    double high;
    int bins;
};

static int fullestBin(const double* xs, int n)
{
    Axis* axis = new Axis{0, 1, 10};
    int* counts = new int[axis->bins](); // expect: mismatched-free
    for (int i = 0; i < n; ++i)
    {
        if (xs[i] >= axis->low && xs[i] < axis->high)
            ++counts[(int)(xs[i] * axis->bins)];
    }
    int best = 0;
    for (int b = 1; b < axis->bins; ++b)
        if (counts[b] > counts[best])
            best = b;
    safeDelete(axis);
    safeDelete(counts); // expect: mismatched-free
    return best;
}

int main()
{
    double xs[] = {0.1, 0.55, 0.58};
    printf("%d\n", fullestBin(xs, 3));
    return 0;
}
