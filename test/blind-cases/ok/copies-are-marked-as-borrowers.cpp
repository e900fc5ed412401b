#include <iostream>

using namespace std;

class Vec {
    double* v;
    int n;
    bool owner;

public:
    explicit Vec(int size) : v(new double[size]()), n(size), owner(true) {}
    Vec(double* external, int size) : v(external), n(size), owner(false) {}
    Vec(const Vec& other) : v(other.v), n(other.n), owner(false) {}
    Vec& operator=(const Vec&) = delete;
    ~Vec() {
        if (owner)
            delete[] v;
    }
    double& operator()(int i) { return v[i]; }
    int size() const { return n; }
};

void fillOnes(Vec x) {
    for (int i = 0; i < x.size(); i++)
        x(i) = 1;
}

int main() {
    double raw[2];
    Vec wrapped(raw, 2);
    Vec heap(3);
    fillOnes(wrapped);
    fillOnes(heap);
    cout << heap(2) + wrapped(1) << endl;
    return 0;
}
