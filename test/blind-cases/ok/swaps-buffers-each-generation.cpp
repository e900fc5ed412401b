#include <iostream>
#include <utility>

using namespace std;

int simulate(int cells, int generations) {
    char* first = new char[cells]();
    char* second = new char[cells]();
    char* current = first;
    char* next = second;
    current[cells / 2] = 1;
    for (int g = 0; g < generations; g++) {
        for (int i = 1; i + 1 < cells; i++)
            next[i] = current[i - 1] ^ current[i + 1];
        swap(current, next);
    }
    int alive = 0;
    for (int i = 0; i < cells; i++)
        alive += current[i];
    if (current != first)
        delete[] first;
    else
        delete[] second;
    delete[] current;
    return alive;
}

int main() {
    cout << simulate(21, 4) << endl;
    cout << simulate(21, 5) << endl;
    return 0;
}
