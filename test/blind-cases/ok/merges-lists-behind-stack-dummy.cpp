#include <cstddef>
#include <iostream>

using namespace std;

struct ListNode {
  int val;
  ListNode *next;

  ListNode(int v, ListNode *n = NULL) : val(v), next(n) {
  }
};

ListNode *mergeLists(ListNode *a, ListNode *b) {
  ListNode dummy(0);
  ListNode *tail = &dummy;
  while (a && b) {
    if (a->val < b->val) {
      tail->next = a;
      a = a->next;
    } else {
      tail->next = b;
      b = b->next;
    }
    tail = tail->next;
  }
  tail->next = a ? a : b;
  return dummy.next;
}

int main() {
  ListNode *all = mergeLists(new ListNode(1, new ListNode(4)), new ListNode(2));
  while (all) {
    ListNode *next = all->next;
    cout << all->val << endl;
    delete all;
    all = next;
  }
  return 0;
}
