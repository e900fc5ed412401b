#include <iostream>

using namespace std;

template <typename T>
T** makeMatrix(int rows, int cols) {
    T** m = new T*[rows];
    m[0] = new T[rows * cols]();
    for (int r = 1; r < rows; r++)
        m[r] = m[r - 1] + cols;
    return m;
}

template <typename T>
void freeMatrix(T** m) {
    delete[] *m;
    delete[] m;
}

int main() {
    double** a = makeMatrix<double>(3, 3);
    for (int i = 0; i < 3; i++)
        a[i][i] = i + 1;
    double trace = 0;
    for (int i = 0; i < 3; i++)
        trace += a[i][i];
    cout << trace << endl;
    freeMatrix(a);
    return 0;
}
