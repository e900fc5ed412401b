
#include "txqueue.h"

int main() {
    TxQueue tx;
    for (int id = -1; id < 4; ++id) {
        Frame* frame = new Frame{id};
        if (tx.push(frame) == Push::Full)
            delete frame;
    }
    return 0;
}
