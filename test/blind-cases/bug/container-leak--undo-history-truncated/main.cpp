#include "history.h"

int main() {
    History h;
    h.paint(1, 1);
    h.undo();
    h.paint(2, 2);
    return 0;
}
