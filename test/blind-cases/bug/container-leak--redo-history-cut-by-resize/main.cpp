#include <cstdio>

#include "history.h"

int main() {
    History history;
    history.type("hello ");
    history.type("wrold");
    history.undo();
    history.type("world");
    std::puts(history.text().c_str());
    return 0;
}
