#include <memory>

struct Editor;

struct Synth
{
    std::shared_ptr<Editor> editor;
    float cutoff = 800;
};

struct Editor
{
    std::shared_ptr<Synth> synth;
};

class Host
{
    std::shared_ptr<Synth> synth_ = std::make_shared<Synth>();

public:
    Host() = default;
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    ~Host()
    {
        closeWindow();
    }

    void openWindow()
    {
        auto e = std::make_shared<Editor>();
        e->synth = synth_;
        synth_->editor = e;
    }

    void closeWindow()
    {
        synth_->editor.reset();
    }
};

int main()
{
    Host host;
    host.openWindow();
    host.openWindow();
    return 0;
}
