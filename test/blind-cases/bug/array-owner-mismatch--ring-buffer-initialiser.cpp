#include <cstdio>
#include <memory>

namespace dsp {

template <typename Sample>
class DelayLine {
public:
    explicit DelayLine(std::size_t length)
        : length_(length),
          taps_(new Sample[length]()) {} // expect: array-owner-mismatch

    Sample process(Sample in) {
        Sample* slot = taps_.get() + cursor_;
        Sample out = *slot;
        *slot = in;
        cursor_ = (cursor_ + 1) % length_;
        return out;
    }

private:
    std::size_t length_;
    std::size_t cursor_ = 0;
    std::unique_ptr<Sample> taps_; // expect: array-owner-mismatch
};

}

int main() {
    dsp::DelayLine<float> echo(4);
    for (int i = 0; i < 6; ++i)
        std::printf("%f\n", echo.process(i));
    return 0;
}
