#include "decoder.h"

int main() {
    Decoder idle;
    Decoder busy;
    busy.configure(64, true);
    busy.configure(32, false);
    return 0;
}
