#include <cstddef>
#include <cstdio>
#include <memory>
#include <vector>

class SceneNode : std::enable_shared_from_this<SceneNode> { // expect: bad-shared-from-this
    std::weak_ptr<SceneNode> parent_;
    std::vector<std::shared_ptr<SceneNode>> children_;

public:
    void attach(const std::shared_ptr<SceneNode>& child) {
        child->parent_ = shared_from_this(); // expect: bad-shared-from-this
        children_.push_back(child);
    }

    size_t childCount() const {
        return children_.size();
    }

    int depth() const {
        auto p = parent_.lock();
        return p ? p->depth() + 1 : 0;
    }
};

int main() {
    auto root = std::make_shared<SceneNode>();
    auto lamp = std::make_shared<SceneNode>();
    root->attach(lamp); // expect: bad-shared-from-this
    printf("%d\n", lamp->depth());
    return 0;
}
