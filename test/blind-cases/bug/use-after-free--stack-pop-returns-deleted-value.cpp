#include <iostream>

using namespace std;

template <class T> class Pile {
    struct Node {
        T value;
        Node *below;
    };

    Node *top = nullptr;

public:
    Pile() {}

    Pile(const Pile &) = delete;
    Pile &operator=(const Pile &) = delete;

    ~Pile() {
        while (top) {
            Node *n = top;
            top = n->below;
            delete n;
        }
    }

    void push(T v) {
        top = new Node{v, top};
    }

    T pop() {
        if (!top)
            return T();
        Node *n = top;
        const T &value = n->value;
        top = n->below;
        delete n; // expect: use-after-free
        return value; // expect: use-after-free
    }
};

int main() {
    Pile<int> cards;
    cards.push(11);
    cout << cards.pop() << endl;
    return 0;
}
