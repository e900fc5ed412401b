#include <iostream>
#include <memory>
#include <vector>

using namespace std;

struct Piece {
    char symbol;
};

class Board {
    Piece *squares[64] = {};
    vector<unique_ptr<Piece>> box;

    void place(int at, char symbol) {
        Piece *p = new Piece{symbol};
        squares[at] = p;
        box.emplace_back(p);
    }

public:
    Board() {
        place(0, 'R');
        place(56, 'r');
    }

    void play(unsigned from, unsigned to) {
        if (from > 63 || to > 63 || from == to)
            return;
        if (squares[to])
            cout << squares[to]->symbol << endl;
        squares[to] = squares[from];
        squares[from] = NULL;
    }
};

int main() {
    Board b;
    b.play(0, 56);
    return 0;
}
