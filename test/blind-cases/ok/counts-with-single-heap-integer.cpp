#include <functional>
#include <iostream>
#include <memory>

using namespace std;

int sum(const int *values, int n) {
  int total = 0;
  for (int i = 0; i < n; i++)
    total += values[i];
  return total;
}

function<int()> makeCounter(int size) {
  auto remaining = make_shared<int>(size);
  return [remaining] {
    return --*remaining;
  };
}

int main() {
  int size = 10;
  int *length = new int(size);
  int *values = new int[*length]();
  values[3] = length[0];
  cout << sum(values, *length) + sum(length, 1) << endl;
  cout << makeCounter(size)() << endl;
  delete[] values;
  delete length;
  return 0;
}
