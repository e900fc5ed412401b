class Matrix
{
    double *data_;
    int n_;
    bool view_;

    Matrix(double *d, int n) : data_(d), n_(n), view_(true) {}

public:
    explicit Matrix(int n) : data_(new double[n]()), n_(n), view_(false) {}

    Matrix(const Matrix &o) : data_(o.data_), n_(o.n_), view_(true) {}

    Matrix &operator=(const Matrix &) = delete;

    ~Matrix()
    {
        if (!view_)
            delete[] data_;
    }

    Matrix tail()
    {
        return Matrix(data_ + n_ / 2, n_ - n_ / 2);
    }

    void fill(double v)
    {
        for (int i = 0; i < n_; ++i)
            data_[i] = v;
    }
};

static void clear(Matrix m)
{
    m.fill(0);
}

int main()
{
    Matrix m(6);
    clear(m);
    m.tail().fill(2);
    return 0;
}
