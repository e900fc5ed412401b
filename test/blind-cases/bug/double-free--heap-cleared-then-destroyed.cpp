#include <iostream>

using namespace std;

template <typename T>
class MinHeap {
  T *data;
  int count;

public:
  MinHeap() : data(new T[16]), count(0) {
  }

  MinHeap(const MinHeap &) = delete;

  ~MinHeap() {
    delete[] data; // expect: double-free
  }

  void push(T v) {
    if (count == 16)
      return;
    int i = count++;
    while (i > 0 && data[(i - 1) / 2] > v) {
      data[i] = data[(i - 1) / 2];
      i = (i - 1) / 2;
    }
    data[i] = v;
  }

  void clear() {
    delete[] data; // expect: double-free
    count = 0;
  }
};

int main() {
  MinHeap<int> heap;
  heap.push(4);
  heap.push(1);
  heap.clear(); // expect: double-free
  cout << "cleared" << endl;
  return 0; // expect: double-free
}
