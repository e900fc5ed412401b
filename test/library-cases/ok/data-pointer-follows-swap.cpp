#include <cstdio>
#include <numeric>
#include <vector>

class Waveform {
public:
    const float* regenerate(std::size_t count) {
        std::vector<float> fresh(count);
        std::iota(fresh.begin(), fresh.end(), 0.0f);
        const float* first = fresh.data();
        samples_.swap(fresh);
        return first;
    }

private:
    std::vector<float> samples_{1.0f, 2.0f};
};

int main() {
    Waveform ramp;
    const float* samples = ramp.regenerate(64);
    std::printf("sum %.0f\n", std::accumulate(samples, samples + 64, 0.0f));
}
