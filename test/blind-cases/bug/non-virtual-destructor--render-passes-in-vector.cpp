#include <memory>
#include <vector>

namespace render
{
struct Pass { // expect: non-virtual-destructor
    virtual void run() = 0;
};

template <int Size> struct ShadowPass : Pass {
    std::vector<float> depth = std::vector<float>(Size);

    void run() override
    {
        for (float &d : depth)
            d = 1;
    }
};

class Pipeline
{
    std::vector<std::unique_ptr<Pass>> passes_; // expect: non-virtual-destructor
public:
    void addShadows()
    {
        passes_.emplace_back(new ShadowPass<64>); // expect: non-virtual-destructor
    }

    void frame()
    {
        for (auto &p : passes_)
            p->run();
    }
};
} // namespace render

int main()
{
    render::Pipeline p;
    p.addShadows();
    p.frame();
    return 0;
}
