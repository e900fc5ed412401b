#include <iostream>
#include <queue>

using namespace std;

struct State {
    int value;
    int steps;
};

int shortest(int from, int to) {
    queue<State*> open; // expect: container-leak
    open.push(new State{from, 0}); // expect: container-leak
    while (!open.empty()) {
        State* cur = open.front();
        open.pop();
        int value = cur->value;
        int steps = cur->steps;
        delete cur;
        if (value == to)
            return steps; // expect: container-leak
        if (value < to) {
            open.push(new State{value + 1, steps + 1}); // expect: container-leak
            open.push(new State{value + 3, steps + 1}); // expect: container-leak
        }
    }
    return -1;
}

int main() {
    int steps = shortest(1, 8);
    if (steps < 0)
        cout << "unreachable" << endl;
    else
        cout << steps << endl;
    return 0;
}
