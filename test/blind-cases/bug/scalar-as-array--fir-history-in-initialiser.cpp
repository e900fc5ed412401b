#include <cstdio>

class Fir
{
    int taps_;
    float *history_;

public:
    explicit Fir(int taps) : taps_(taps), history_(new float(taps))
    { // expect: scalar-as-array
        reset();
    }

    Fir(const Fir &) = delete;
    Fir &operator=(const Fir &) = delete;

    ~Fir()
    {
        delete history_;
    }

    void reset()
    {
        for (int i = 0; i < taps_; ++i)
            history_[i] = 0; // expect: scalar-as-array
    }

    float process(float x)
    {
        float sum = x;
        for (int i = taps_ - 1; i > 0; --i)
        {
            history_[i] = history_[i - 1]; // expect: scalar-as-array
            sum += history_[i]; // expect: scalar-as-array
        }
        history_[0] = x;
        return sum / taps_;
    }
};

int main()
{
    Fir f(8);
    printf("%f\n", f.process(1));
    return 0;
}
