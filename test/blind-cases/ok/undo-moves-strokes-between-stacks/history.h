#pragma once

#include <vector>

struct Stroke {
    int x;
};

class History
{
public:
    History() = default;
    History(const History&) = delete;
    History& operator=(const History&) = delete;
    ~History();
    void paint(int x);
    void undo();

private:
    std::vector<Stroke*> done_;
    std::vector<Stroke*> undone_;
};
