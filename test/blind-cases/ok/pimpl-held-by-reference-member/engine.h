#pragma once

namespace search {

class Engine {
public:
    explicit Engine(int shards);
    Engine(const Engine&) = delete;
    ~Engine();
    int add(int document);

private:
    class Impl;
    Impl& impl_;
};

}  // namespace search
