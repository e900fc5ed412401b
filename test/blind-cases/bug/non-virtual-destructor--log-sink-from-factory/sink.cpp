#include <cstdio>
#include <string>

#include "sink.h"

namespace {
class BufferedSink : public Sink {
public:
    void write(const char* line) override {
        text_ += line;
    }

private:
    std::string text_;
};

class ConsoleSink : public Sink {
public:
    void write(const char* line) override {
        puts(line);
    }
};
}

Sink* createSink(bool buffered) {
    if (buffered)
        return new BufferedSink; // expect: non-virtual-destructor
    return new ConsoleSink; // expect: non-virtual-destructor
}
