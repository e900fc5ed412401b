#include "widget.h"

class Mixer : public tk::Widget {
public:
    Mixer() {
        begin();
        master_ = new tk::Slider;
        master_->value = 80;
        for (int i = 0; i < 3; ++i)
            new tk::Slider;
        end();
    }

private:
    tk::Slider* master_;
};

int main() {
    Mixer mixer;
    return mixer.count() == 4 ? 0 : 1;
}
