#include <cstdio>
#include <memory>

#include "tables.h"

class Oscillator
{
    std::unique_ptr<float> table_; // expect: array-owner-mismatch
    int phase_ = 0;

public:
    Oscillator() : table_(dsp::sineTable(256))
    { // expect: array-owner-mismatch
    }

    float tick()
    {
        phase_ = (phase_ + 3) % 256;
        return table_.get()[phase_];
    }
};

int main()
{
    Oscillator o;
    printf("%f\n", o.tick());
    return 0;
}
