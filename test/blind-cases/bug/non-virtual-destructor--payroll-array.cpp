#include <iostream>
#include <vector>

using namespace std;

class Employee { // expect: non-virtual-destructor
public:
    ~Employee() { // expect: non-virtual-destructor
    }

    virtual double pay() const {
        return 1000;
    }
};

class Manager : public Employee {
    vector<int> reports;

public:
    Manager(int n) : reports(n) {}

    double pay() const {
        return 1000 + 50.0 * reports.size();
    }
};

int main() {
    Employee* staff[2];
    staff[0] = new Employee;
    staff[1] = new Manager(4); // expect: non-virtual-destructor
    double total = 0;
    for (int i = 0; i < 2; i++)
        total += staff[i]->pay();
    cout << total << endl;
    for (int i = 0; i < 2; i++)
        delete staff[i]; // expect: non-virtual-destructor
    return 0;
}
