#include <cstddef>
#include <iostream>

using namespace std;

long *multiply(const long *a, const long *b) {
  long *c = new long[4];
  for (int i = 0; i < 2; i++) {
    for (int j = 0; j < 2; j++)
      c[2 * i + j] = (a[2 * i] * b[j] + a[2 * i + 1] * b[2 + j]) % 10007;
  }
  return c;
}

void replace(long *&target, long *value) {
  delete[] target;
  target = value;
}

long fibonacci(unsigned n) {
  long *result = new long[4]{1, 0, 0, 1};
  long *base = new long[4]{1, 1, 1, 0};
  for (; n > 0; n /= 2) {
    if (n & 1)
      replace(result, multiply(result, base));
    replace(base, multiply(base, base));
  }
  long answer = result[1];
  replace(result, NULL);
  replace(base, NULL);
  return answer;
}

int main() {
  cout << fibonacci(10) << endl;
  return 0;
}
