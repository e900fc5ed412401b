#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

namespace nn {

template <typename Scalar>
class Tensor {
public:
    using Storage = std::shared_ptr<Scalar>;

    bool reshape(const std::vector<int>& shape) {
        size_t count = 1;
        for (int extent : shape) {
            if (extent <= 0)
                return false;
            count *= extent;
        }
        if (count > capacity_) {
            storage_.reset(new Scalar[count]); // expect: array-owner-mismatch
            capacity_ = count;
        }
        count_ = count;
        return true;
    }

    void fill(Scalar value) { std::fill_n(storage_.get(), count_, value); }
    size_t count() const { return count_; }

private:
    Storage storage_; // expect: array-owner-mismatch
    size_t capacity_ = 0;
    size_t count_ = 0;
};

}  // namespace nn

int main() {
    nn::Tensor<float> weights;
    if (!weights.reshape({3, 4}))
        return 0;
    weights.fill(0.5f);
    std::printf("%zu\n", weights.count());
    return 0;
}
