#include <iostream>

using namespace std;

struct Pupil {
    int id;
};

class Roster {
    Pupil* seats[8];
    int count;

public:
    Roster() : count(0) {}

    Roster(const Roster&) = delete;
    Roster& operator=(const Roster&) = delete;

    ~Roster() {
        while (count > 0)
            delete seats[--count];
    }

    void enrol(int id) {
        if (count < 8)
            seats[count++] = new Pupil{id};
    }

    void expel(int id) {
        for (int i = 0; i < count; i++) {
            if (seats[i]->id != id)
                continue;
            delete seats[i];
            for (int j = i + 1; j < count; j++)
                seats[j - 1] = seats[j];
            count--;
            i--;
        }
    }

    int size() const {
        return count;
    }
};

int main() {
    Roster r;
    r.enrol(1);
    r.enrol(1);
    r.enrol(2);
    r.expel(1);
    cout << r.size() << endl;
    return 0;
}
