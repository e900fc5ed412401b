#pragma once

#include <memory>

struct Layout {
    int spacing = 4;
};

class Panel {
public:
    void setLayout(Layout* layout);
    int widthFor(int children) const;

private:
    std::unique_ptr<Layout> layout_;
};
