#include <memory>
#include <vector>

struct Layer {
    int opacity = 255;
};

class Document {
public:
    void add(Layer* layer) {
        layers_.emplace_back(layer);
    }

    Layer* takeTop() {
        if (layers_.empty())
            return nullptr;
        Layer* layer = layers_.back().get();
        layers_.back().release();
        layers_.pop_back();
        return layer;
    }

private:
    std::vector<std::unique_ptr<Layer>> layers_;
};

int main() {
    Document from;
    Document to;
    from.add(new Layer);
    while (Layer* layer = from.takeTop()) {
        to.add(layer);
        layer->opacity = 128;
    }
    return 0;
}
