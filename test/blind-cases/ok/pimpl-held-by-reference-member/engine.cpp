#include "engine.h"

#include <memory>
#include <vector>

namespace search {

class Engine::Impl {
public:
    explicit Impl(int shards)
        : sizes(std::make_unique<std::vector<int>>(shards)), limit(new int(shards)) {}
    Impl(const Impl&) = delete;
    ~Impl() { delete limit; }

    std::unique_ptr<std::vector<int>> sizes;
    int* limit;
};

Engine::Engine(int shards) : impl_(*new Impl(shards)) {}

Engine::~Engine() {
    delete &impl_;
}

int Engine::add(int document) {
    int shard = document % impl_.limit[0];
    return ++(*impl_.sizes)[shard];
}

}  // namespace search
