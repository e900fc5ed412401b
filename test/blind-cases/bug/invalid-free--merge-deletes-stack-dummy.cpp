#include <iostream>

using namespace std;

struct ListNode {
    int val;
    ListNode* next;
};

ListNode* mergeLists(ListNode* a, ListNode* b)
{
    ListNode dummy = {0, NULL};
    ListNode* head = &dummy; // expect: invalid-free
    ListNode* tail = head;
    while (a && b) {
        ListNode*& low = a->val < b->val ? a : b;
        tail->next = low;
        tail = low;
        low = low->next;
    }
    tail->next = a ? a : b;
    ListNode* result = head->next;
    delete head; // expect: invalid-free
    return result;
}

int main()
{
    ListNode* l = mergeLists(new ListNode{1, NULL}, new ListNode{2, NULL});
    while (l) {
        ListNode* n = l->next;
        cout << l->val << endl;
        delete l;
        l = n;
    }
    return 0;
}
