#include <iostream>
using namespace std;

struct Student {
    int grade;
    Student* prev;
    Student* next;
};

void addFront(Student*& head, int grade) {
    Student* s = new Student{grade, nullptr, head};
    if (head != nullptr)
        head->prev = s;
    head = s;
}

void removeStudent(Student*& head, Student* s) {
    if (s->prev != nullptr)
        s->prev->next = s->next;
    else
        head = s->next;
    if (s->next != nullptr)
        s->next->prev = s->prev;
    delete s; // expect: use-after-free
}

int dropFailing(Student*& head, int passMark) {
    int dropped = 0;
    for (Student* s = head; s != nullptr; s = s->next) { // expect: use-after-free
        if (s->grade < passMark) {
            removeStudent(head, s); // expect: use-after-free
            dropped++;
        }
    }
    return dropped;
}

int main() {
    Student* head = nullptr;
    addFront(head, 71);
    addFront(head, 35);
    addFront(head, 88);
    cout << dropFailing(head, 50) << " dropped" << endl;
    while (head != nullptr)
        removeStudent(head, head);
    return 0;
}
