#include <iostream>

using namespace std;

template <class T>
class Stack {
public:
    Stack() : items(new T[2]), count(0), capacity(2) {} // expect: member-leak
    Stack(const Stack&) = delete;
    ~Stack() { delete[] items; }

    void push(const T& item) {
        if (count == capacity)
            grow();
        items[count++] = item;
    }
    T pop() { return items[--count]; }

private:
    void grow() {
        T* bigger = new T[capacity * 2]; // expect: member-leak
        for (int i = 0; i < count; i++)
            bigger[i] = items[i];
        items = bigger; // expect: member-leak
        capacity *= 2;
    }
    T* items;
    int count;
    int capacity;
};

int main() {
    Stack<int> s;
    for (int i = 0; i < 5; i++)
        s.push(i);
    cout << s.pop() << endl;
    return 0;
}
