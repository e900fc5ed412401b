#pragma once

#include <memory>
#include <vector>

struct Block {
    int records = 0;
};

class LogWriter {
public:
    LogWriter() { startBlock(); }
    void append();
    int sealed() const { return static_cast<int>(sealed_.size()); }

private:
    void startBlock();
    std::unique_ptr<Block> open_;
    std::vector<std::unique_ptr<Block>> sealed_;
};
