#include <cstdio>
#include <deque>

struct Scope {
    int locals;
    int children;
};

class Compiler {
    using Scopes = std::deque<Scope>;
    Scopes scopes_;

public:
    Compiler() {
        scopes_.push_back(Scope{});
    }

    int block(int depth) {
        Scope &outer = scopes_.back();
        scopes_.push_back(Scope{depth, 0});
        if (depth > 0)
            block(depth - 1);
        scopes_.pop_back();
        return ++outer.children;
    }
};

int main() {
    Compiler c;
    printf("%d\n", c.block(200));
    printf("%d\n", c.block(0));
    return 0;
}
