#include <iostream>
using namespace std;

struct Person {
    int number;
    Person* next;
};

Person* makeCircle(int count) {
    Person* first = new Person;
    first->number = 1;
    Person* last = first;
    for (int i = 2; i <= count; i++) {
        last->next = new Person;
        last = last->next;
        last->number = i;
    }
    last->next = first;
    return last;
}

int survivor(int count, int step) {
    if (count < 1 || step < 1)
        return 0;
    Person* before = makeCircle(count);
    while (before->next != before) {
        for (int i = 1; i < step; i++)
            before = before->next;
        Person* out = before->next;
        before->next = out->next;
        delete out;
    }
    int number = before->number;
    delete before;
    return number;
}

int main() {
    cout << survivor(7, 3) << endl;
    cout << survivor(1, 2) << endl;
    return 0;
}
