#include <cstdio>
#include <stdexcept>

struct Target {
    int width;
    int samples;
};

class Rollback {
    Target *t_;

public:
    explicit Rollback(Target *t) : t_(t) {}

    Rollback(const Rollback &) = delete;
    Rollback &operator=(const Rollback &) = delete;

    ~Rollback() {
        delete t_;
    }

    void commit() {
        t_ = nullptr;
    }
};

static Target *createTarget(int width, int samples) {
    Target *t = new Target{width, samples};
    Rollback undo(t);
    if (width > 4096)
        return nullptr;
    if (samples > 8)
        throw std::out_of_range("samples");
    undo.commit();
    return t;
}

int main() {
    delete createTarget(9000, 1);
    delete createTarget(640, 4);
    try {
        delete createTarget(640, 64);
    } catch (const std::out_of_range &) {
        puts("unsupported");
    }
    return 0;
}
