#include <iostream>
#include <vector>

using namespace std;

struct Student {
    int id;
    double gpa;
};

void freeAll(vector<Student*>& list) {
    for (size_t i = 0; i < list.size(); i++)
        delete list[i]; // expect: double-free
    list.clear();
}

int main() {
    const double grades[] = {3.9, 2.4, 3.7};
    vector<Student*> everyone;
    vector<Student*> honours;
    for (int i = 0; i < 3; i++) {
        Student* s = new Student;
        s->id = i;
        s->gpa = grades[i];
        everyone.push_back(s);
        if (s->gpa > 3.5)
            honours.push_back(s); // expect: double-free
    }
    cout << honours.size() << " of " << everyone.size() << endl;
    freeAll(everyone); // expect: double-free
    freeAll(honours); // expect: double-free
    return 0;
}
