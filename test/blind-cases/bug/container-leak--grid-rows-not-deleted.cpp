#include <iostream>

using namespace std;

int countPaths(int rows, int cols) {
    int** table = new int*[rows];
    for (int r = 0; r < rows; r++) {
        table[r] = new int[cols]; // expect: container-leak
    }
    for (int r = 0; r < rows; r++) {
        for (int c = 0; c < cols; c++) {
            if (r == 0 || c == 0) {
                table[r][c] = 1;
            } else {
                table[r][c] = table[r - 1][c] + table[r][c - 1];
            }
        }
    }
    int answer = table[rows - 1][cols - 1];
    delete[] table; // expect: container-leak
    return answer;
}

int main() {
    int rows = 4;
    int cols = 5;
    cout << "Paths through a " << rows << "x" << cols << " grid: ";
    cout << countPaths(rows, cols) << endl;
    return 0;
}
