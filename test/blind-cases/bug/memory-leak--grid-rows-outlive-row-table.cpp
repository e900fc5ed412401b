#include <iostream>

using namespace std;

double **makeGrid(int rows, int cols)
{
    double **g = new double *[rows];
    for (int r = 0; r < rows; r++)
        g[r] = new double[cols](); // expect: memory-leak
    return g;
}

double heatAtCentre(int n)
{
    double **plate = makeGrid(n, n); // expect: memory-leak
    for (int c = 0; c < n; c++)
        plate[0][c] = 100;
    for (int r = 1; r < n - 1; r++)
        for (int c = 1; c < n - 1; c++)
            plate[r][c] = (plate[r - 1][c] + plate[r][c - 1]) / 4;
    double t = plate[n / 2][n / 2];
    delete[] plate; // expect: memory-leak
    return t;
}

int main()
{
    cout << heatAtCentre(5) << endl;
    return 0;
}
