#include <iostream>

using namespace std;

struct Player {
    int number;
    Player* next;
};

int josephus(int n, int k) {
    Player* last = new Player;
    last->number = 1;
    last->next = last;
    for (int i = 2; i <= n; i++) {
        Player* p = new Player;
        p->number = i;
        p->next = last->next;
        last->next = p;
        last = p;
    }
    while (last->next != last) {
        for (int i = 1; i < k; i++)
            last = last->next;
        Player* out = last->next;
        last->next = out->next;
        delete out;
    }
    int winner = last->number;
    delete last;
    return winner;
}

int main() {
    cout << josephus(7, 3) << endl;
    cout << josephus(1, 2) << endl;
    return 0;
}
