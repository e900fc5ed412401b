#include "interp.h"

int Interpreter::call(int argument) {
    Frame frame = {argument, top_};
    top_ = &frame;
    int result = argument == 0 ? sumFrames() : call(argument - 1);
    leave();
    return result;
}

void Interpreter::leave() {
    top_ = top_->caller;
}

int Interpreter::sumFrames() const {
    int sum = 0;
    for (const Frame* f = top_; f; f = f->caller)
        sum += f->argument;
    return sum;
}
