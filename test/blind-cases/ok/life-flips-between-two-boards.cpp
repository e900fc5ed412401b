#include <iostream>

using namespace std;

int evolve(int generations)
{
    const int n = 16;
    bool *boards[2];
    for (int i = 0; i < 2; i++)
        boards[i] = new bool[n]();
    boards[0][n / 2] = true;
    int cur = 0;
    for (int g = 0; g < generations; g++) {
        bool *from = boards[cur];
        bool *to = boards[1 - cur];
        for (int i = 0; i < n; i++)
            to[i] = from[(i + 1) % n] != from[(i + n - 1) % n];
        cur = 1 - cur;
    }
    int alive = 0;
    for (int i = 0; i < n; i++)
        alive += boards[cur][i];
    delete[] boards[cur];
    delete[] boards[1 - cur];
    return alive;
}

int main()
{
    cout << evolve(3) << endl;
    cout << evolve(0) << endl;
    return 0;
}
