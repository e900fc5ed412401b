#ifndef SINK_H
#define SINK_H

class Sink { // expect: non-virtual-destructor
public:
    virtual void write(const char* line) = 0;
};

Sink* createSink(bool buffered);

#endif
