#include <cstddef>

#include "history.h"

History::~History() {
    for (size_t i = 0; i < steps_.size(); ++i)
        delete steps_[i];
}

void History::paint(int x, int y) {
    steps_.resize(position_); // expect: container-leak
    steps_.push_back(new Stroke{x, y}); // expect: container-leak
    ++position_;
}

void History::undo() {
    if (position_ > 0)
        --position_;
}
