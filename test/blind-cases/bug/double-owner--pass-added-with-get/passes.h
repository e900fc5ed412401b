#ifndef PASSES_H
#define PASSES_H

#include <memory>
#include <vector>

struct Pass {
    virtual ~Pass() = default;
    virtual int run(int size) = 0;
};

class PassManager {
public:
    void add(Pass* pass);
    int run(int size);

private:
    std::vector<std::unique_ptr<Pass>> passes_;
};

#endif
