#include <cstdio>
#include <vector>

struct Scope {
    int locals;
    int depth;
};

class Compiler {
    std::vector<Scope> scopes_;

    void enter() {
        scopes_.push_back(Scope{0, (int)scopes_.size()}); // expect: invalidated-reference
    }

    void leave() {
        scopes_.pop_back();
    }

public:
    Compiler() {
        enter();
    }

    int function(int params) {
        Scope& outer = scopes_.back(); // expect: invalidated-reference
        enter(); // expect: invalidated-reference
        scopes_.back().locals = params;
        leave();
        return ++outer.locals; // expect: invalidated-reference
    }
};

int main() {
    Compiler c;
    printf("%d\n", c.function(2));
    return 0;
}
