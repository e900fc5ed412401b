#include <iostream>

using namespace std;

class Fraction {
    int num;
    int den;

public:
    Fraction(int n = 0, int d = 1) : num(n), den(d) {}

    Fraction operator+(const Fraction& other) const {
        Fraction* sum = new Fraction(); // expect: memory-leak
        sum->num = num * other.den + other.num * den;
        sum->den = den * other.den;
        return *sum; // expect: memory-leak
    }

    friend ostream& operator<<(ostream& os, const Fraction& f) {
        os << f.num << "/" << f.den;
        return os;
    }
};

int main() {
    Fraction half(1, 2);
    Fraction third(1, 3);
    Fraction total = half + third;
    cout << total << endl;
    return 0;
}
