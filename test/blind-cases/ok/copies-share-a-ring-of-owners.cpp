#include <cstdio>

template <class T>
class Linked {
public:
    explicit Linked(T* value) : value_(value), next_(this) {}
    Linked(const Linked& other) : value_(other.value_), next_(other.next_) {
        other.next_ = this;
    }
    Linked& operator=(const Linked&) = delete;
    ~Linked() {
        if (next_ == this) {
            delete value_;
            return;
        }
        const Linked* p = next_;
        while (p->next_ != this)
            p = p->next_;
        p->next_ = next_;
    }
    T& operator*() const { return *value_; }

private:
    T* value_;
    mutable const Linked* next_;
};

static void bump(Linked<int> counter) {
    ++*counter;
}

int main() {
    Linked<int> hits(new int(0));
    bump(hits);
    bump(hits);
    std::printf("%d\n", *hits);
    return 0;
}
