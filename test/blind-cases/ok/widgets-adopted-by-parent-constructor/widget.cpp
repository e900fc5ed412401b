#include "widget.h"

#include <algorithm>

namespace tk {

Widget* Widget::current_ = nullptr;

Widget::Widget() : parent_(current_) {
    if (parent_)
        parent_->children_.push_back(this);
}

Widget::~Widget() {
    while (!children_.empty())
        delete children_.back();
    if (parent_) {
        auto& siblings = parent_->children_;
        siblings.erase(std::find(siblings.begin(), siblings.end(), this));
    }
}

void Widget::begin() {
    current_ = this;
}

void Widget::end() {
    current_ = parent_;
}

}  // namespace tk
