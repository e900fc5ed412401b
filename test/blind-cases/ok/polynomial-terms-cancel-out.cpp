#include <iostream>

using namespace std;

struct Term
{
    int power;
    int coeff;
    Term* next;
};

void addTerm(Term** list, Term* t)
{
    while (*list && (*list)->power > t->power)
        list = &(*list)->next;
    if (!*list || (*list)->power != t->power)
    {
        t->next = *list;
        *list = t;
        return;
    }
    (*list)->coeff += t->coeff;
    delete t;
    t = *list;
    if (t->coeff == 0)
    {
        *list = t->next;
        delete t;
    }
}

int main()
{
    Term* p = NULL;
    addTerm(&p, new Term{2, 3, NULL});
    addTerm(&p, new Term{1, 4, NULL});
    addTerm(&p, new Term{2, -3, NULL});
    for (Term* next; p; p = next)
    {
        next = p->next;
        cout << p->coeff << endl;
        delete p;
    }
    return 0;
}
