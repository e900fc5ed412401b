#include <memory>

class Scope : public std::enable_shared_from_this<Scope> {
public:
    std::shared_ptr<Scope> child() {
        auto inner = std::make_shared<Scope>();
        inner->parent_ = shared_from_this(); // expect: bad-shared-from-this
        return inner;
    }

    int depth() const {
        return parent_ ? parent_->depth() + 1 : 0;
    }

private:
    std::shared_ptr<Scope> parent_;
};

static int checkFunction(Scope& enclosing) {
    auto body = enclosing.child(); // expect: bad-shared-from-this
    return body->depth();
}

static int expectedDepth(const Scope& enclosing) {
    return enclosing.depth() + 1;
}

int main() {
    Scope globals; // expect: bad-shared-from-this
    return checkFunction(globals) != expectedDepth(globals); // expect: bad-shared-from-this
}
