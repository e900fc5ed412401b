#include <iostream>

using namespace std;

class Matrix { // expect: shallow-copy
public:
  Matrix(int r, int c) : rows(r), cols(c) {
    cells = new double[r * c](); // expect: shallow-copy
  }

  ~Matrix() {
    delete[] cells; // expect: shallow-copy
  }

  double &at(int r, int c) {
    return cells[r * cols + c];
  }

  int rows;
  int cols;

private:
  double *cells;
};

ostream &operator<<(ostream &out, Matrix m) { // expect: shallow-copy
  for (int r = 0; r < m.rows; r++) {
    for (int c = 0; c < m.cols; c++)
      out << m.at(r, c) << ' ';
    out << endl;
  }
  return out;
}

int main() {
  Matrix m(2, 2);
  m.at(0, 1) = 4;
  cout << m; // expect: shallow-copy
  return 0;
}
