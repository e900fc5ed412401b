#ifndef CONTEXT_H
#define CONTEXT_H

#include <utility>
#include <vector>

struct Node {
    virtual ~Node() {
    }
};

class Context {
public:
    Context() = default;
    Context(const Context&) = delete;
    ~Context();

    template <class T, class... Args>
    T* make(Args&&... args) {
        T* node = new T(std::forward<Args>(args)...);
        track(node);
        return node;
    }

private:
    void track(Node* node);
    std::vector<Node*> all_;
};

#endif
