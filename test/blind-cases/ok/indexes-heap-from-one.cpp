#include <iostream>

using namespace std;

class MaxHeap {
    int* storage;
    int* slot;
    int count = 0;
    int capacity;

public:
    explicit MaxHeap(unsigned short n) : capacity(n) {
        storage = new int[n + 1]();
        slot = storage + 1;
    }

    MaxHeap(const MaxHeap&) = delete;

    ~MaxHeap() {
        delete[] (slot - 1);
    }

    bool push(int v) {
        if (count == capacity)
            return false;
        int i = ++count;
        for (; i > 1 && storage[i / 2] < v; i /= 2)
            storage[i] = storage[i / 2];
        storage[i] = v;
        return true;
    }

    int top() const {
        return count ? slot[0] : 0;
    }
};

int main() {
    MaxHeap heap(4);
    heap.push(2);
    heap.push(7);
    cout << heap.top() << endl;
    return 0;
}
