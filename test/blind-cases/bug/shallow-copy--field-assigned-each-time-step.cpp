#include <algorithm>
#include <cstdio>

template <typename T> class Field { // expect: shallow-copy
    T *cells_; // expect: shallow-copy
    int n_;

public:
    explicit Field(int n) : cells_(new T[n]()), n_(n) {}

    Field(const Field &o) : cells_(new T[o.n_]), n_(o.n_) {
        std::copy(o.cells_, o.cells_ + n_, cells_);
    }

    ~Field() {
        delete[] cells_; // expect: shallow-copy
    }

    T &operator[](int i) {
        return cells_[i];
    }

    int size() const {
        return n_;
    }
};

int main() {
    Field<double> now(8);
    now[4] = 1;
    Field<double> next(now);
    for (int i = 1; i < now.size() - 1; ++i)
        next[i] = (now[i - 1] + now[i + 1]) / 2;
    now = next; // expect: shallow-copy
    printf("%f\n", now[3]);
    return 0;
}
