#include <iostream>
using namespace std;

struct Node {
    int value;
    Node* next;
};

void insertSorted(Node** link, int value) {
    while (*link != NULL && (*link)->value < value)
        link = &(*link)->next;
    Node* node = new Node;
    node->value = value;
    node->next = *link;
    *link = node;
}

void removeMultiples(Node** link, int divisor) {
    while (*link != NULL) {
        Node* current = *link;
        if (current->value % divisor == 0) {
            *link = current->next;
            delete current;
        } else {
            link = &current->next;
        }
    }
}

int main() {
    Node* head = NULL;
    int values[] = {9, 4, 7, 6, 1};
    for (int i = 0; i < 5; i++)
        insertSorted(&head, values[i]);
    removeMultiples(&head, 3);
    for (Node* p = head; p != NULL; p = p->next)
        cout << p->value << " ";
    cout << endl;
    removeMultiples(&head, 1);
    return 0;
}
