#include <iostream>
using namespace std;

int** makeMatrix(int n) {
    int** m = new int*[n]; // expect: memory-leak
    for (int i = 0; i < n; i++) {
        m[i] = new int[n](); // expect: memory-leak
    }
    return m;
}

void freeMatrix(int** m, int n) {
    for (int i = 0; i < n; i++) {
        delete[] m[i];
    }
    delete[] m;
}

int** multiply(int** a, int** b, int n) {
    int** c = makeMatrix(n); // expect: memory-leak
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            for (int k = 0; k < n; k++)
                c[i][j] += a[i][k] * b[k][j];
    return c;
}

int** power(int** a, int n, int e) {
    int** result = makeMatrix(n); // expect: memory-leak
    for (int i = 0; i < n; i++) {
        result[i][i] = 1;
    }
    for (int step = 0; step < e; step++) {
        result = multiply(result, a, n); // expect: memory-leak
    }
    return result;
}

int main() {
    int** fib = makeMatrix(2);
    fib[0][0] = 1;
    fib[0][1] = 1;
    fib[1][0] = 1;
    int** answer = power(fib, 2, 10);
    cout << "F(10) = " << answer[0][1] << endl;
    freeMatrix(answer, 2);
    freeMatrix(fib, 2);
    return 0;
}
