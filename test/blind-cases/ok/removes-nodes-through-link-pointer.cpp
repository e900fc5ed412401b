#include <cstddef>
#include <iostream>

using namespace std;

struct Node {
  int value;
  Node *next;
};

void removeMultiples(Node **link, int k) {
  while (*link) {
    Node *n = *link;
    if (n->value % k == 0) {
      *link = n->next;
      delete n;
    } else {
      link = &n->next;
    }
  }
}

int main() {
  Node *head = NULL;
  Node **end = &head;
  for (int i = 1; i <= 8; i++) {
    *end = new Node{i, NULL};
    end = &(*end)->next;
  }
  removeMultiples(&head, 2);
  for (Node *n = head; n; n = n->next)
    cout << n->value << endl;
  removeMultiples(&head, 1);
  return 0;
}
