#include <cstdio>
#include <memory>
#include <utility>

class Editor;

class Synth
{
    std::shared_ptr<Editor> editor_; // expect: shared-cycle
public:
    float cutoff = 800;

    void setEditor(std::shared_ptr<Editor> e)
    {
        editor_ = std::move(e); // expect: shared-cycle
    }
};

class Editor
{
    std::shared_ptr<Synth> synth_; // expect: shared-cycle
public:
    explicit Editor(std::shared_ptr<Synth> synth) : synth_(std::move(synth))
    { // expect: shared-cycle
    }

    void turnKnob(float v)
    {
        synth_->cutoff = v;
    }
};

int main()
{
    auto synth = std::make_shared<Synth>(); // expect: shared-cycle
    auto editor = std::make_shared<Editor>(synth); // expect: shared-cycle
    synth->setEditor(editor); // expect: shared-cycle
    editor->turnKnob(1200);
    printf("%f\n", synth->cutoff);
    return 0;
}
