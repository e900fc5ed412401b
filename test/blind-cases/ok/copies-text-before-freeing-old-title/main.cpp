#include <cstdio>

#include "frame.h"

int main() {
    Frame frame;
    frame.setTitle("*draft");
    if (frame.title()[0] == '*')
        frame.setTitle(frame.title() + 1);
    puts(frame.title());
    return 0;
}
