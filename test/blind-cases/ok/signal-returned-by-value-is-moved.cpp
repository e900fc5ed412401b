#include <utility>

class Signal
{
    float* x_;
    unsigned n_;

public:
    explicit Signal(unsigned n) : x_(new float[n]()), n_(n) {}

    Signal(Signal&& o) noexcept : x_(o.x_), n_(o.n_)
    {
        o.x_ = nullptr;
        o.n_ = 0;
    }

    Signal& operator=(Signal&& o) noexcept
    {
        std::swap(x_, o.x_);
        std::swap(n_, o.n_);
        return *this;
    }

    ~Signal()
    {
        delete[] x_;
    }

    void offset(float by)
    {
        for (unsigned i = 0; i < n_; ++i)
            x_[i] += by;
    }
};

static Signal lifted(Signal in)
{
    in.offset(1);
    return in;
}

int main()
{
    Signal a(8);
    for (int i = 0; i < 3; ++i)
        a = lifted(std::move(a));
    a.offset(2);
    return 0;
}
