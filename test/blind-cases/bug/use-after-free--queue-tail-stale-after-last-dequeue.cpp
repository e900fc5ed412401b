#include <iostream>

using namespace std;

class Queue {
    struct Node {
        int value;
        Node* next;
    };

    Node* front = nullptr;
    Node* rear = nullptr;

public:
    ~Queue() {
        while (front)
            dequeue();
    }

    void enqueue(int v) {
        Node* n = new Node{v, nullptr};
        if (rear)
            rear->next = n; // expect: use-after-free
        else
            front = n;
        rear = n;
    }

    int dequeue() {
        Node* old = front;
        int v = old->value;
        front = old->next;
        delete old; // expect: use-after-free
        return v;
    }
};

int main() {
    Queue q;
    q.enqueue(1);
    cout << q.dequeue() << endl;
    q.enqueue(2); // expect: use-after-free
    return 0;
}
