#include <cstddef>
#include <iostream>
#include <vector>

using namespace std;

struct Cell {
    int id;
    int depth;
};

vector<Cell> expand(int limit) {
    vector<Cell> work;
    work.push_back({1, 0});
    for (size_t i = 0; i < work.size(); i++) {
        Cell *c = &work[i];
        if (c->depth >= limit || c->depth > 8)
            continue;
        work.push_back({c->id * 2, c->depth + 1});
        c = &work[i];
        work.push_back({c->id * 2 + 1, c->depth + 1});
    }
    return work;
}

void dropFirstDeep(vector<Cell> &cells) {
    for (auto it = cells.begin(); it != cells.end(); ++it) {
        if (it->depth > 1) {
            cells.erase(it);
            break;
        }
    }
}

int main() {
    vector<Cell> cells = expand(3);
    dropFirstDeep(cells);
    cout << cells.size() << endl;
    return 0;
}
