#include "widget.h"

Widget::Widget(Widget* parent) : parent_(parent) {
    if (parent_)
        parent_->children_.push_back(this);
}

Widget::~Widget() {
    while (!children_.empty())
        delete children_.front();
    if (parent_)
        parent_->children_.remove(this);
}
