#include <iostream>

using namespace std;

struct Person {
    int number;
    Person* next;
};

int survivor(int n, int k) {
    Person* last = new Person{1, nullptr};
    last->next = last;
    for (int i = 2; i <= n; i++) {
        last->next = new Person{i, last->next};
        last = last->next;
    }
    while (last->next != last) {
        for (int i = 1; i < k; i++)
            last = last->next;
        Person* out = last->next;
        last->next = out->next;
        delete out;
    }
    int number = last->number;
    delete last;
    return number;
}

int main() {
    cout << survivor(7, 3) << endl;
    cout << survivor(1, 3) << endl;
    return 0;
}
