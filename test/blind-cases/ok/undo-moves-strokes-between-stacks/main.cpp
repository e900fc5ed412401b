#include "history.h"

int main()
{
    History h;
    h.paint(1);
    h.undo();
    h.paint(2);
    h.paint(3);
    h.undo();
    return 0;
}
