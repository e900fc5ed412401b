#include <iostream>

using namespace std;

class Student {
    int count;
    int *grades; // expect: member-leak
public:
    Student(int n) : count(n), grades(new int[n]()) { // expect: member-leak
    }

    Student(const Student &o) : count(o.count), grades(new int[o.count]) {
        for (int i = 0; i < count; i++)
            grades[i] = o.grades[i];
    }

    Student &operator=(const Student &o) {
        if (this == &o)
            return *this;
        count = o.count;
        grades = new int[count]; // expect: member-leak
        for (int i = 0; i < count; i++)
            grades[i] = o.grades[i];
        return *this;
    }

    ~Student() {
        delete[] grades;
    }

    int size() const {
        return count;
    }
};

int main() {
    Student a(3);
    Student b(5);
    a = b;
    cout << a.size() << endl;
    return 0;
}
