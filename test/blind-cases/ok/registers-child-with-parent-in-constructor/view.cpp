
#include "view.h"

View::View(View* parent) : parent_(parent) {
    if (parent)
        parent->children_.push_back(this);
}

View::~View() {
    while (!children_.empty())
        delete children_.front();
    if (parent_)
        parent_->children_.remove(this);
}
