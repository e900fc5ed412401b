#include "widget.h"

struct Knob : Widget {
    explicit Knob(Widget* parent) : Widget(parent) {}

    float value = 0;
};

class Panel : public Widget {
    Knob* gain_;

public:
    Panel() : Widget(nullptr), gain_(new Knob(this)) {
        Knob* tone = new Knob(this);
        tone->value = 0.5f;
    }
};

int main() {
    Panel p;
    return 0;
}
