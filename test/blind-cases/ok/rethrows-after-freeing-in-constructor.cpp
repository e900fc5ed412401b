#include <cstdio>
#include <stdexcept>

static void checkRate(int rate) {
  if (rate < 8000)
    throw std::invalid_argument("rate");
}

class Resampler {
public:
  explicit Resampler(int rate) : taps_(new float[32]()) {
    try {
      checkRate(rate);
      history_ = new float[rate / 100]();
    } catch (...) {
      delete[] taps_;
      throw;
    }
  }

  Resampler(const Resampler &) = delete;

  ~Resampler() {
    delete[] history_;
    delete[] taps_;
  }

private:
  float *taps_;
  float *history_;
};

int main() {
  Resampler good(48000);
  try {
    Resampler bad(1);
  } catch (const std::exception &e) {
    puts(e.what());
  }
  return 0;
}
