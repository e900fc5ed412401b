
#include "widget.h"

Widget::~Widget() {
  for (Widget *child : children_)
    delete child;
}

void Widget::adopt(Widget *child) {
  children_.push_back(child);
}

Panel::Panel(Style *style) : style_(style) {
}

Panel::~Panel() {
  delete style_; // expect: double-free
}
