#include "menu.h"
#include <cstdio>

int main() {
    Menu file;
    Action* save = new Action('S');
    file << new Action('O') << save << (new Action('P'))->disabled();
    save->enabled = false;
    std::printf("%d\n", file.enabledCount());
    return 0;
}
