#include <iostream>
#include <queue>

using namespace std;

class Customer {
public:
    Customer(int minutes) : minutes(minutes) {
    }

    int getMinutes() const {
        return minutes;
    }

private:
    int minutes;
};

int main() {
    queue<Customer*> line;
    for (int i = 1; i <= 5; i++) {
        line.push(new Customer(i * 2)); // expect: container-leak
    }
    int clock = 0;
    int waited = 0;
    while (!line.empty()) {
        waited += clock;
        clock += line.front()->getMinutes();
        line.pop(); // expect: container-leak
    }
    cout << "Average wait " << waited / 5.0 << endl;
    return 0;
}
