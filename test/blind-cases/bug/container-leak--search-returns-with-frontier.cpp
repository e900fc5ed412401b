#include <iostream>
#include <queue>

using namespace std;

struct State {
    int value;
    int steps;
    State(int v, int s) : value(v), steps(s) {}
};

int fewestSteps(int from, int goal) {
    queue<State*> frontier; // expect: container-leak
    frontier.push(new State(from, 0)); // expect: container-leak
    while (!frontier.empty()) {
        State* s = frontier.front();
        frontier.pop();
        int value = s->value;
        int steps = s->steps;
        delete s;
        if (value == goal)
            return steps; // expect: container-leak
        if (value < goal) {
            frontier.push(new State(value * 2, steps + 1)); // expect: container-leak
            frontier.push(new State(value + 1, steps + 1)); // expect: container-leak
        }
    }
    return -1;
}

int main() {
    cout << fewestSteps(1, 10) << endl;
    return 0;
}
