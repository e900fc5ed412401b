
#include "passes.h"

void PassManager::add(Pass* pass) {
    passes_.emplace_back(pass); // expect: double-owner
}

int PassManager::run(int size) {
    for (auto& pass : passes_)
        size = pass->run(size);
    return size;
}
