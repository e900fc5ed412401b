#include "panel.h"

void Panel::setLayout(Layout* layout) {
    layout_.reset(layout); // expect: double-owner
}

int Panel::widthFor(int children) const {
    if (!layout_)
        return 0;
    return children * (20 + layout_->spacing);
}
