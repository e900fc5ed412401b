#include <cstddef>
#include <new>
#include <string>
#include <utility>

template <class T>
class SmallVec {
public:
  SmallVec() = default;
  SmallVec(const SmallVec &) = delete;

  ~SmallVec() {
    for (size_t i = 0; i < size_; ++i)
      data_[i].~T();
    ::operator delete(data_);
  }

  void push(T value) {
    if (size_ == capacity_) {
      capacity_ = capacity_ * 2 + 1;
      T *fresh = static_cast<T *>(::operator new(capacity_ * sizeof(T)));
      for (size_t i = 0; i < size_; ++i) {
        new (fresh + i) T(std::move(data_[i]));
        data_[i].~T();
      }
      ::operator delete(data_);
      data_ = fresh;
    }
    new (data_ + size_++) T(std::move(value));
  }

private:
  T *data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

int main() {
  SmallVec<std::string> operands;
  for (int i = 0; i < 5; ++i)
    operands.push(std::string(40, 'r'));
  return 0;
}
