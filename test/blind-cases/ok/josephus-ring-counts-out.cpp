#include <iostream>

using namespace std;

struct Person {
    int id;
    Person *next;
};

int survivor(int n, int step)
{
    Person *first = new Person{1, NULL};
    Person *last = first;
    for (int i = 2; i <= n; i++) {
        last->next = new Person{i, NULL};
        last = last->next;
    }
    last->next = first;
    while (last->next != last) {
        for (int i = 1; i < step; i++)
            last = last->next;
        Person *out = last->next;
        last->next = out->next;
        delete out;
    }
    int id = last->id;
    delete last;
    return id;
}

int main()
{
    cout << survivor(7, 3) << endl;
    cout << survivor(1, 2) << endl;
    return 0;
}
