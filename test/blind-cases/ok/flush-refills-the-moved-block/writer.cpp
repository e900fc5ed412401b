#include "writer.h"

static void allocate(std::unique_ptr<Block>* slot) {
    *slot = std::make_unique<Block>();
}

void LogWriter::startBlock() {
    allocate(&open_);
}

void LogWriter::append() {
    if (open_->records == 3) {
        sealed_.push_back(std::move(open_));
        startBlock();
    }
    open_->records++;
}
