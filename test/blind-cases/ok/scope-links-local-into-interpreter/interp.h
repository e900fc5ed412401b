#pragma once

struct Frame {
    int argument;
    Frame* caller;
};

class Interpreter {
public:
    int call(int argument);

private:
    int sumFrames() const;
    void leave();
    Frame* top_ = nullptr;
};
