#include <cstdio>
#include <map>
#include <set>
#include <string>

namespace wm {

struct Window {
    std::string title;
};

class Desktop {
public:
    Desktop() = default;
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;
    ~Desktop() {
        while (!windows_.empty())
            close(*windows_.begin());
    }

    Window* open(const std::string& title) {
        focused_ = new Window{title};
        windows_.insert(focused_);
        byTitle_[title] = focused_;
        return focused_;
    }

    void close(Window* window) {
        auto position = windows_.find(window);
        if (position == windows_.end())
            return;
        const bool hadFocus = window == focused_;
        byTitle_.erase(window->title);
        delete *position;
        windows_.erase(position);
        if (hadFocus)
            focused_ = windows_.empty() ? nullptr : *windows_.begin();
        if (focused_)
            std::puts(focused_->title.c_str());
    }

private:
    std::set<Window*> windows_;
    std::map<std::string, Window*> byTitle_;
    Window* focused_ = nullptr;
};

}  // namespace wm

int main() {
    wm::Desktop desktop;
    desktop.open("editor");
    desktop.open("mail");
    desktop.close(desktop.open("dialog"));
    return 0;
}
