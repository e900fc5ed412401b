#include <iostream>

using namespace std;

class IntStack
{
    int* items;
    int top;
    int capacity;

    void grow()
    {
        int* bigger = new int[capacity * 2]; // expect: mismatched-free
        for (int i = 0; i < top; i++)
            bigger[i] = items[i];
        delete items; // expect: mismatched-free
        items = bigger;
        capacity *= 2;
    }

public:
    IntStack() : top(0), capacity(2)
    {
        items = new int[capacity]; // expect: mismatched-free
    }

    IntStack(const IntStack&) = delete;
    IntStack& operator=(const IntStack&) = delete;

    ~IntStack()
    {
        delete[] items;
    }

    void push(int v)
    {
        if (top == capacity)
            grow();
        items[top++] = v;
    }

    int size() const
    {
        return top;
    }
};

int main()
{
    IntStack st;
    for (int i = 0; i < 5; i++)
        st.push(i);
    cout << st.size() << endl;
    return 0;
}
