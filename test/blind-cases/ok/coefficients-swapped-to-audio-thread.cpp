#include <cstdio>
#include <utility>

#include <atomic>

struct Coeffs
{
    float gain;
};

class Equaliser
{
    std::atomic<Coeffs*> pending_{nullptr};
    Coeffs* active_ = new Coeffs{1};

public:
    ~Equaliser()
    {
        delete pending_.load();
        delete active_;
    }

    void setGain(float g)
    {
        Coeffs* fresh = new Coeffs{g};
        delete pending_.exchange(fresh);
    }

    float process(float x)
    {
        if (Coeffs* next = pending_.exchange(nullptr))
        {
            delete active_;
            active_ = next;
        }
        return x * active_->gain;
    }
};

int main()
{
    Equaliser eq;
    eq.setGain(2);
    eq.setGain(3);
    printf("%f\n", eq.process(1));
    eq.setGain(4);
    return 0;
}
