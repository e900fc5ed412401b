#include <vector>

#include "codec.h"

class DeltaCodec final : public Codec
{
public:
    int encode(int sample) override
    {
        int delta = sample - history_.back();
        history_.push_back(sample);
        return delta;
    }

    void release() override
    {
        delete this;
    }

private:
    std::vector<int> history_{0};
};

Codec* createDeltaCodec()
{
    return new DeltaCodec;
}
