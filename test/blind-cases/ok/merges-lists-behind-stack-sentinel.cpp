#include <iostream>

using namespace std;

struct ListNode {
    int val;
    ListNode* next;
};

ListNode* merge(ListNode* a, ListNode* b) {
    ListNode dummy = {0, NULL};
    ListNode* tail = &dummy;
    while (a && b) {
        ListNode*& smaller = a->val < b->val ? a : b;
        tail->next = smaller;
        tail = smaller;
        smaller = smaller->next;
    }
    tail->next = a ? a : b;
    return dummy.next;
}

ListNode* range(int from, int to) {
    ListNode* head = NULL;
    ListNode** link = &head;
    for (int v = from; v < to; v += 2) {
        *link = new ListNode{v, NULL};
        link = &(*link)->next;
    }
    return head;
}

int main() {
    ListNode* list = merge(range(0, 6), range(1, 7));
    for (ListNode* next; list; list = next) {
        cout << list->val << endl;
        next = list->next;
        delete list;
    }
    return 0;
}
