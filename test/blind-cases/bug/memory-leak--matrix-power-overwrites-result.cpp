#include <iostream>

using namespace std;

long* identity(int n) {
    long* m = new long[n * n](); // expect: memory-leak
    for (int i = 0; i < n; i++)
        m[i * n + i] = 1;
    return m;
}

long* multiply(const long* a, const long* b, int n) {
    long* c = new long[n * n](); // expect: memory-leak
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            for (int k = 0; k < n; k++)
                c[i * n + j] += a[i * n + k] * b[k * n + j];
    return c;
}

long fibonacci(int index) {
    const long step[] = {1, 1, 1, 0};
    long* result = identity(2); // expect: memory-leak
    for (int i = 0; i < index; i++)
        result = multiply(result, step, 2); // expect: memory-leak
    long value = result[1];
    delete[] result;
    return value;
}

int main() {
    cout << fibonacci(10) << endl;
    return 0;
}
