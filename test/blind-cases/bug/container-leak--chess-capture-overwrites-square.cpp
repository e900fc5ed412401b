#include <iostream>

using namespace std;

struct Piece
{
    char symbol;
};

class Board
{
    Piece *squares[64];

public:
    Board()
    {
        for (int i = 0; i < 64; i++)
            squares[i] = NULL;
        squares[0] = new Piece{'R'}; // expect: container-leak
        squares[56] = new Piece{'r'}; // expect: container-leak
    }

    Board(const Board &) = delete;
    Board &operator=(const Board &) = delete;

    ~Board()
    {
        for (int i = 0; i < 64; i++)
            delete squares[i];
    }

    void play(int from, int to)
    {
        if (from == to || !squares[from])
            return;
        if (squares[to])
            cout << "takes " << squares[to]->symbol << endl;
        squares[to] = squares[from]; // expect: container-leak
        squares[from] = NULL;
    }
};

int main()
{
    Board b;
    b.play(0, 56);
    return 0;
}
