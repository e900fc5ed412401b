#include <cstdio>
#include <memory>
#include <vector>

struct Unit {
    float gain = 1;
    std::vector<std::shared_ptr<Unit>> inputs;

    float pull() const
    {
        float sum = inputs.empty() ? 1 : 0;
        for (const auto &in : inputs)
            sum += in->pull();
        return sum * gain;
    }
};

static std::shared_ptr<Unit> chain(std::shared_ptr<Unit> tail, int stages)
{
    for (int i = 0; i < stages; ++i) {
        auto next = std::make_shared<Unit>();
        next->inputs.push_back(tail);
        tail = next;
    }
    return tail;
}

int main()
{
    auto source = std::make_shared<Unit>();
    auto mix = std::make_shared<Unit>();
    mix->inputs.push_back(chain(source, 2));
    mix->inputs.push_back(source);
    printf("%f\n", mix->pull());
    return 0;
}
