#include "pipeline.h"

void Pipeline::append(Stage* stage) {
    stages_.push_back(std::unique_ptr<Stage>(stage)); // expect: double-owner
}

int Pipeline::run(int input) const {
    for (const auto& stage : stages_)
        input = input * stage->gain + stage->offset;
    return input;
}
