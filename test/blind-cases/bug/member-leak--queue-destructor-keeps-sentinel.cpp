#include <iostream>

using namespace std;

class Queue {
    struct Node {
        int data;
        Node* next;
    };
    Node* dummy; // expect: member-leak
    Node* tail;

public:
    Queue() {
        dummy = new Node{0, nullptr}; // expect: member-leak
        tail = dummy;
    }
    Queue(const Queue&) = delete;
    ~Queue() { // expect: member-leak
        while (dummy->next != nullptr)
            dequeue();
    } // expect: member-leak
    void enqueue(int value) {
        tail->next = new Node{value, nullptr};
        tail = tail->next;
    }
    int dequeue() {
        Node* first = dummy->next;
        int value = first->data;
        dummy->next = first->next;
        if (tail == first)
            tail = dummy;
        delete first;
        return value;
    }
};

int main() {
    Queue q;
    q.enqueue(4);
    q.enqueue(9);
    cout << q.dequeue() << endl;
    return 0;
}
