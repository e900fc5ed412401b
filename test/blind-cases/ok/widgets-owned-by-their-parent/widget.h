#pragma once

#include <list>

class Widget {
public:
    explicit Widget(Widget* parent);
    Widget(const Widget&) = delete;
    Widget& operator=(const Widget&) = delete;
    virtual ~Widget();

private:
    Widget* parent_;
    std::list<Widget*> children_;
};
