#pragma once

#include <cstddef>
#include <vector>

struct Stroke {
    int x;
    int y;
};

class History {
public:
    History() = default;
    History(const History&) = delete;
    History& operator=(const History&) = delete;
    ~History();
    void paint(int x, int y);
    void undo();

private:
    std::vector<Stroke*> steps_;
    size_t position_ = 0;
};
