#include <cstdio>

template <class T> T **makeGrid(int rows, int cols)
{
    if (rows < 1 || cols < 1)
        return nullptr;
    T **g = new T *[rows];
    g[0] = new T[rows * cols]();
    for (int r = 1; r < rows; r++)
        g[r] = g[r - 1] + cols;
    return g;
}

template <class T> void freeGrid(T **g)
{
    if (!g)
        return;
    delete[] g[0];
    delete[] g;
}

int main()
{
    double **plate = makeGrid<double>(4, 5);
    if (!plate)
        return 1;
    plate[3][4] = 100;
    printf("%f\n", plate[3][4]);
    freeGrid(plate);
    return 0;
}
