#include <iostream>
using namespace std;

class CircularQueue {
    int* items;
    int capacity;
    int front;
    int count;

public:
    CircularQueue(int size) {
        capacity = size;
        items = new int(size); // expect: scalar-as-array
        front = 0;
        count = 0;
    }
    CircularQueue(const CircularQueue&) = delete;
    CircularQueue& operator=(const CircularQueue&) = delete;
    ~CircularQueue() {
        delete items;
    }
    bool enqueue(int value) {
        if (count == capacity)
            return false;
        items[(front + count) % capacity] = value; // expect: scalar-as-array
        count++;
        return true;
    }
    int dequeue() {
        if (count == 0)
            return -1;
        int value = items[front]; // expect: scalar-as-array
        front = (front + 1) % capacity;
        count--;
        return value;
    }
};

int main() {
    CircularQueue q(5);
    for (int i = 1; i <= 4; i++)
        q.enqueue(i * 10);
    cout << q.dequeue() << endl;
    return 0;
}
