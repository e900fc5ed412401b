#include <memory>

#include "passes.h"

struct Inliner : Pass {
    int run(int size) override {
        return size + threshold;
    }

    int threshold = 0;
};

int main() {
    PassManager manager;
    auto inliner = std::make_unique<Inliner>();
    inliner->threshold = 5;
    manager.add(inliner.get()); // expect: double-owner
    return manager.run(1) != 6;
}
