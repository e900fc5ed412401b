#include <cstdio>
#include <memory>
#include <vector>

struct Layer {
    int z = 0;
    Layer* below = nullptr;
};

class Canvas {
public:
    Layer& addPair() {
        auto shadow = std::make_unique<Layer>();
        Layer* raw = shadow.get();
        layers_.push_back(std::move(shadow));
        Layer& lower = *layers_.back();
        layers_.push_back(std::make_unique<Layer>());
        lower.z = static_cast<int>(layers_.size());
        layers_.back()->below = raw;
        return *layers_.back();
    }

private:
    std::vector<std::unique_ptr<Layer>> layers_;
};

int main() {
    Canvas canvas;
    Layer& first = canvas.addPair();
    for (int i = 0; i < 10; ++i)
        canvas.addPair();
    std::printf("%d\n", first.below->z);
    return 0;
}
