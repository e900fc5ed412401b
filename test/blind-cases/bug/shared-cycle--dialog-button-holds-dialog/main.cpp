#include "widgets.h"
#include <cstdio>

int main() {
    auto dialog = std::make_shared<Dialog>(); // expect: shared-cycle
    dialog->build(); // expect: shared-cycle
    dialog->pressOk();
    std::printf("%d\n", dialog->accepted());
    return 0;
}
