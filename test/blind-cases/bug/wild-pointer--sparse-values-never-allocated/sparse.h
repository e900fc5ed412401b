#pragma once

#include <memory>

class Sparse
{
public:
    explicit Sparse(int capacity);
    Sparse(const Sparse &) = delete;
    Sparse &operator=(const Sparse &) = delete;
    ~Sparse();
    void add(double v);

private:
    std::unique_ptr<int[]> columns;
    double *values; // expect: wild-pointer
    int used;
    int room;
};
