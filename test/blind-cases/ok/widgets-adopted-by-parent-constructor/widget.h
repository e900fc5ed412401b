#pragma once

#include <vector>

namespace tk {

class Widget {
public:
    Widget();
    Widget(const Widget&) = delete;
    Widget& operator=(const Widget&) = delete;
    virtual ~Widget();
    void begin();
    void end();
    int count() const { return static_cast<int>(children_.size()); }

private:
    static Widget* current_;
    Widget* parent_;
    std::vector<Widget*> children_;
};

struct Slider : Widget {
    int value = 0;
};

}  // namespace tk
