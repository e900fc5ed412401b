#include <cstddef>
#include <cstdio>
#include <new>
#include <vector>

struct Biquad {
    std::vector<float> state;

    explicit Biquad(unsigned order) : state(order) {}
};

class Slot {
    alignas(Biquad) unsigned char storage_[sizeof(Biquad)];
    Biquad* filter_;

public:
    Slot() : filter_(new (storage_) Biquad(2)) {}

    Slot(const Slot&) = delete;
    Slot& operator=(const Slot&) = delete;

    ~Slot() {
        filter_->~Biquad();
    }

    void setOrder(unsigned order) noexcept {
        filter_->~Biquad();
        filter_ = new (storage_) Biquad(order);
    }

    size_t order() const {
        return filter_->state.size();
    }
};

int main() {
    Slot slot;
    slot.setOrder(4);
    slot.setOrder(6);
    printf("%zu\n", slot.order());
    return 0;
}
