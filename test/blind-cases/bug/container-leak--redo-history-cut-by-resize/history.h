#pragma once

#include <cstddef>
#include <string>
#include <vector>

struct Edit {
    std::string inserted;
};

class History {
public:
    History() = default;
    History(const History&) = delete;
    History& operator=(const History&) = delete;
    ~History();

    void type(const std::string& text);
    bool undo();
    std::string text() const;

private:
    std::vector<Edit*> edits_;
    std::size_t applied_ = 0;
};
