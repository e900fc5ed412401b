#include <cstddef>
#include <iostream>

using namespace std;

double** createMatrix(int rows, int cols)
{
    if (rows < 1 || cols < 1)
        return NULL;
    double** m = new double*[rows];
    m[0] = new double[rows * cols]();
    for (int i = 1; i < rows; i++)
        m[i] = m[i - 1] + cols;
    return m;
}

void destroyMatrix(double** m)
{
    if (m == NULL)
        return;
    delete[] m[0];
    delete[] m;
}

int main()
{
    double** m = createMatrix(3, 4);
    for (int i = 0; i < 3; i++)
        m[i][i] = 1;
    cout << m[2][2] << endl;
    destroyMatrix(m);
    return 0;
}
