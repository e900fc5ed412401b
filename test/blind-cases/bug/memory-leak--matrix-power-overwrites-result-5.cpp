#include <iostream>

using namespace std;
const int N = 2;

long *identity()
{
    long *m = new long[N * N](); // expect: memory-leak
    for (int i = 0; i < N; i++)
        m[i * N + i] = 1;
    return m;
}

long *multiply(const long *a, const long *b)
{
    long *c = new long[N * N](); // expect: memory-leak
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            for (int k = 0; k < N; k++)
                c[i * N + j] += a[i * N + k] * b[k * N + j];
    return c;
}

long fibonacci(int n)
{
    long step[] = {1, 1, 1, 0};
    long *result = identity(); // expect: memory-leak
    for (int i = 0; i < n; i++)
        result = multiply(result, step); // expect: memory-leak
    long answer = result[1];
    delete[] result;
    return answer;
}

int main()
{
    cout << fibonacci(10) << endl;
    return 0;
}
