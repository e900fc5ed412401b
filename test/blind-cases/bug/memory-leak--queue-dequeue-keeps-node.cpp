#include <iostream>

using namespace std;

template <class T>
class Queue
{
    struct Cell
    {
        T item;
        Cell* next;
    };

    Cell* front;
    Cell* rear;

public:
    Queue() : front(0), rear(0) {}

    Queue(const Queue&) = delete;
    Queue& operator=(const Queue&) = delete;

    ~Queue()
    {
        while (front)
        {
            Cell* c = front;
            front = c->next;
            delete c;
        }
    }

    void enqueue(const T& v)
    {
        Cell* c = new Cell{v, 0}; // expect: memory-leak
        if (rear)
            rear->next = c;
        else
            front = c;
        rear = c;
    }

    bool dequeue(T& out)
    {
        if (!front)
            return false;
        Cell* old = front; // expect: memory-leak
        out = old->item;
        front = old->next; // expect: memory-leak
        if (!front)
            rear = 0;
        return true; // expect: memory-leak
    }
};

int main()
{
    Queue<int> q;
    q.enqueue(1);
    q.enqueue(2);
    int v;
    if (q.dequeue(v))
        cout << v << endl;
    return 0;
}
