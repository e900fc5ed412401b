#include <cstddef>
#include <iostream>

using namespace std;

struct Node {
  int data;
  Node *next;
};

void push(Node *&head, int value) {
  Node *n = new Node; // expect: memory-leak
  n->data = value;
  n->next = head;
  head = n;
}

void removeDuplicates(Node *cur) {
  while (cur != NULL && cur->next != NULL) {
    if (cur->data == cur->next->data) {
      cur->next = cur->next->next; // expect: memory-leak
    } else {
      cur = cur->next;
    }
  }
}

int main() {
  Node *head = NULL;
  push(head, 3);
  push(head, 2);
  push(head, 2);
  push(head, 1);
  removeDuplicates(head);
  while (head) {
    Node *t = head;
    cout << t->data << endl;
    head = head->next;
    delete t;
  }
  return 0;
}
