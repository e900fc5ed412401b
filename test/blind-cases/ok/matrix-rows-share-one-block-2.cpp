#include <iostream>
using namespace std;

double** createGrid(int rows, int cols) {
    double** grid = new double*[rows];
    grid[0] = new double[rows * cols]();
    for (int r = 1; r < rows; r++)
        grid[r] = grid[r - 1] + cols;
    return grid;
}

void destroyGrid(double** grid) {
    delete[] *grid;
    delete[] grid;
}

void relax(double** from, double** to, int n) {
    for (int r = 1; r < n - 1; r++) {
        for (int c = 1; c < n - 1; c++) {
            double around = from[r - 1][c] + from[r + 1][c] + from[r][c - 1] + from[r][c + 1];
            to[r][c] = around / 4;
        }
    }
}

int main() {
    const int n = 5;
    double** current = createGrid(n, n);
    double** next = createGrid(n, n);
    current[2][2] = 100;
    for (int step = 0; step < 4; step++) {
        relax(current, next, n);
        double** temp = current;
        current = next;
        next = temp;
    }
    cout << current[2][2] << endl;
    destroyGrid(current);
    destroyGrid(next);
    return 0;
}
