#include <iostream>

using namespace std;

struct Node {
    int data;
    Node *next;
};

void removeEvens(Node *&head) {
    Node *prev = NULL;
    for (Node *cur = head; cur != NULL; cur = cur->next) { // expect: use-after-free
        if (cur->data % 2 == 0) {
            if (prev)
                prev->next = cur->next;
            else
                head = cur->next;
            delete cur; // expect: use-after-free
        } else {
            prev = cur;
        }
    }
}

int main() {
    Node *head = NULL;
    for (int i = 1; i <= 5; i++)
        head = new Node{i, head};
    removeEvens(head);
    while (head) {
        Node *n = head->next;
        cout << head->data << " ";
        delete head;
        head = n;
    }
    return 0;
}
