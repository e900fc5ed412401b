#include <iostream>

using namespace std;

int determinant(int** m, int n) {
    if (n == 1)
        return m[0][0];
    int total = 0;
    int sign = 1;
    for (int col = 0; col < n; col++) {
        int** sub = new int*[n - 1];
        for (int i = 1; i < n; i++) {
            sub[i - 1] = new int[n - 1]; // expect: container-leak
            int k = 0;
            for (int j = 0; j < n; j++) {
                if (j != col)
                    sub[i - 1][k++] = m[i][j];
            }
        }
        total += sign * m[0][col] * determinant(sub, n - 1);
        sign = -sign;
        delete[] sub; // expect: container-leak
    }
    return total;
}

int main() {
    int a[] = {2, 0, 1};
    int b[] = {1, 3, 2};
    int c[] = {1, 1, 4};
    int* m[] = {a, b, c};
    cout << determinant(m, 3) << endl;
    return 0;
}
