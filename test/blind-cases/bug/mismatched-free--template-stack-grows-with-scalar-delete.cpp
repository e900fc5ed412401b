#include <iostream>

using namespace std;

template <class T>
class Stack
{
    T* items;
    int count;
    int capacity;

    void grow()
    {
        T* bigger = new T[capacity * 2]; // expect: mismatched-free
        for (int i = 0; i < count; i++)
            bigger[i] = items[i];
        delete items; // expect: mismatched-free
        items = bigger;
        capacity *= 2;
    }

public:
    Stack() : count(0), capacity(2)
    {
        items = new T[capacity]; // expect: mismatched-free
    }

    Stack(const Stack&) = delete;

    ~Stack()
    {
        delete[] items;
    }

    void push(T v)
    {
        if (count == capacity)
            grow();
        items[count++] = v;
    }
};

int main()
{
    Stack<int> s;
    for (int i = 0; i < 5; i++)
        s.push(i);
    cout << "done" << endl;
    return 0;
}
