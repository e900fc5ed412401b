
#include "context.h"

Context::~Context() {
    for (auto it = all_.rbegin(); it != all_.rend(); ++it)
        delete *it;
}

void Context::track(Node* node) {
    all_.push_back(node);
}
