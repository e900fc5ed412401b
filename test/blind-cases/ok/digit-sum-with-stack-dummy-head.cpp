#include <iostream>

using namespace std;

struct ListNode
{
    int val;
    ListNode* next;
};

ListNode* addNumbers(const ListNode* a, const ListNode* b)
{
    ListNode dummy = {0, NULL};
    ListNode* tail = &dummy;
    int carry = 0;
    while (a || b || carry)
    {
        if (a)
        {
            carry += a->val;
            a = a->next;
        }
        if (b)
        {
            carry += b->val;
            b = b->next;
        }
        tail = tail->next = new ListNode{carry % 10, NULL};
        carry /= 10;
    }
    return dummy.next;
}

int main()
{
    ListNode a = {7, NULL};
    ListNode b = {8, NULL};
    ListNode* sum = addNumbers(&a, &b);
    while (sum)
    {
        ListNode* done = sum;
        sum = sum->next;
        cout << done->val;
        delete done;
    }
    return 0;
}
