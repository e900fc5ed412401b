#include "history.h"

History::~History() {
    for (Edit* edit : edits_)
        delete edit;
}

void History::type(const std::string& text) {
    if (applied_ < edits_.size())
        edits_.resize(applied_); // expect: container-leak
    edits_.push_back(new Edit{text}); // expect: container-leak
    ++applied_;
}

bool History::undo() {
    if (applied_ == 0)
        return false;
    --applied_;
    return true;
}

std::string History::text() const {
    std::string all;
    for (std::size_t i = 0; i < applied_; ++i)
        all += edits_[i]->inserted;
    return all;
}
