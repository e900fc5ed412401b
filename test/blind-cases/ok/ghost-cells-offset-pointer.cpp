#include <cstdio>

class Line
{
    double* u_;
    int n_;
    static const int kGhost = 2;

public:
    explicit Line(int n) : n_(n < 1 ? 1 : n)
    {
        u_ = new double[n_ + 2 * kGhost]();
        u_ += kGhost;
    }

    Line(const Line&) = delete;
    Line& operator=(const Line&) = delete;

    ~Line()
    {
        delete[] (u_ - kGhost);
    }

    void wrap()
    {
        u_[-1] = u_[n_ - 1];
        u_[n_] = u_[0];
    }

    double slope() const
    {
        return (u_[1] - u_[-1]) / 2;
    }
};

int main()
{
    Line line(8);
    line.wrap();
    printf("%f\n", line.slope());
    return 0;
}
