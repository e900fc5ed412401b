#include <cstdio>
#include <memory>
#include <utility>

struct Sample {
    int frames;
    int rate;
};

class Track
{
    std::unique_ptr<Sample> sample_;
    double seconds_;

public:
    explicit Track(std::unique_ptr<Sample> sample)
        : sample_(std::move(sample)), // expect: empty-smart-pointer
          seconds_(0)
    {
        seconds_ = sample->frames / 44100.0; // expect: empty-smart-pointer
    }

    double seconds() const
    {
        return seconds_;
    }
};

static std::unique_ptr<Sample> silence(int frames)
{
    auto made = std::make_unique<Sample>();
    made->frames = frames;
    made->rate = 44100;
    return made;
}

int main()
{
    Track t(silence(88200));
    printf("%f\n", t.seconds());
    return 0;
}
