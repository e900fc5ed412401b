
#include "sink.h"

int main() {
    Sink* sink = createSink(true);
    sink->write("started");
    delete sink; // expect: non-virtual-destructor
    return 0;
}
