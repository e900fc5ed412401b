#include <cstddef>
#include <cstdio>
#include <memory>

namespace text
{
class Run
{
public:
    explicit Run(size_t glyphs) : count_(glyphs), advances_(std::make_unique<float>(glyphs))
    { // expect: scalar-as-array
    }

    void shape(float size)
    {
        float* advance = advances_.get();
        for (size_t i = 0; i < count_; ++i)
            advance[i] = size * 0.6f; // expect: scalar-as-array
    }

    size_t count() const
    {
        return count_;
    }

private:
    size_t count_;
    std::unique_ptr<float> advances_;
};
}

int main()
{
    text::Run run(8);
    run.shape(12);
    printf("%zu\n", run.count());
    return 0;
}
