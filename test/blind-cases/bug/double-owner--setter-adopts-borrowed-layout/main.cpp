#include "panel.h"
#include <cstdio>

int main() {
    Panel toolbar;
    auto layout = std::make_unique<Layout>(); // expect: double-owner
    layout->spacing = 8;
    toolbar.setLayout(layout.get()); // expect: double-owner
    std::printf("%d\n", toolbar.widthFor(3));
    return 0;
}
