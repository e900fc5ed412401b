#include <iostream>
using namespace std;

struct ListNode {
    int val;
    ListNode* next;
    ListNode(int v = 0, ListNode* n = nullptr) : val(v), next(n) {}
};

ListNode* mergeUnique(ListNode* a, ListNode* b) {
    ListNode dummy;
    ListNode* tail = &dummy;
    while (a && b) {
        if (a->val == b->val) {
            ListNode* duplicate = b;
            b = b->next;
            delete duplicate;
            continue;
        }
        ListNode*& smaller = a->val < b->val ? a : b;
        tail->next = smaller;
        tail = smaller;
        smaller = smaller->next;
    }
    tail->next = a ? a : b;
    return dummy.next;
}

int main() {
    ListNode* a = new ListNode(1, new ListNode(3, new ListNode(5)));
    ListNode* b = new ListNode(3, new ListNode(4));
    ListNode* merged = mergeUnique(a, b);
    while (merged) {
        ListNode* next = merged->next;
        cout << merged->val << endl;
        delete merged;
        merged = next;
    }
    return 0;
}
