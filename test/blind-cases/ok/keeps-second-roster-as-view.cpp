#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

using namespace std;

struct Student {
    string name;
    int mark;
};

class Course {
    vector<Student*> enrolled;
    vector<Student*> honours;

public:
    Course() {
    }

    Course(const Course&) = delete;

    ~Course() {
        for (size_t i = 0; i < enrolled.size(); i++)
            delete enrolled[i];
    }

    void enrol(string name, int mark) {
        Student* s = new Student{name, mark};
        if (mark > 85)
            honours.push_back(s);
        enrolled.push_back(s);
    }

    void endTerm() {
        for (Student* s : honours)
            cout << s->name << endl;
        honours.clear();
    }
};

int main() {
    Course c;
    c.enrol("Ana", 90);
    c.enrol("Bo", 60);
    c.endTerm();
    return 0;
}
