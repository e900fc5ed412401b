#pragma once

#include <memory>
#include <vector>

struct Stage {
    int gain;
    int offset;
};

class Pipeline {
public:
    void append(Stage* stage);
    int run(int input) const;

private:
    std::vector<std::unique_ptr<Stage>> stages_;
};
