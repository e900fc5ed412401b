#include <vector>

#include "codec.h"

namespace
{
class Delta final : public ICodec
{
    std::vector<int> seen_;

public:
    int encode(int v) override
    {
        int last = seen_.empty() ? 0 : seen_.back();
        seen_.push_back(v);
        return v ^ last;
    }

    void release() override
    {
        delete this;
    }
};
} // namespace

ICodec *create_codec()
{
    return new Delta;
}
