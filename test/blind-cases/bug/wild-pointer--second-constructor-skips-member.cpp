#include <iostream>

using namespace std;

class Gradebook {
    int* scores; // expect: wild-pointer
    int count;

public:
    Gradebook() { // expect: wild-pointer
        count = 0;
    }
    Gradebook(int n) {
        scores = new int[n]();
        count = n;
    }
    Gradebook(const Gradebook&) = delete;
    ~Gradebook() {
        delete[] scores; // expect: wild-pointer
    }
    int total() const {
        int sum = 0;
        for (int i = 0; i < count; i++)
            sum += scores[i];
        return sum;
    }
};

int main() {
    Gradebook autumn(5);
    Gradebook spring; // expect: wild-pointer
    cout << autumn.total() + spring.total() << endl;
    return 0;
}
