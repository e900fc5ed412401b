#include <cstdio>
#include <memory>

struct Layer {
    virtual ~Layer() = default;
    int z = 0;
};

struct TextLayer : Layer {
    int points = 12;
};

template <class To>
std::unique_ptr<To> takeAs(std::unique_ptr<Layer>& from) {
    To* p = dynamic_cast<To*>(from.get());
    if (!p)
        return nullptr;
    std::unique_ptr<To> result(p);
    from.release();
    return result;
}

static int describe(std::unique_ptr<Layer> layer) {
    if (auto text = takeAs<TextLayer>(layer))
        return text->points;
    return layer ? layer->z : -1;
}

int main() {
    printf("%d\n", describe(std::make_unique<TextLayer>()));
    printf("%d\n", describe(std::make_unique<Layer>()));
    return 0;
}
