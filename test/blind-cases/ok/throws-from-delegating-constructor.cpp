#include <cstdio>
#include <stdexcept>

class Ring {
public:
  explicit Ring(int size) : Ring() {
    data_ = new char[64];
    if (size < 1 || size > 64)
      throw std::length_error("ring size");
    size_ = size;
  }

  Ring(const Ring &) = delete;

  ~Ring() {
    delete[] data_;
  }

  int size() const {
    return size_;
  }

private:
  Ring() : data_(nullptr), size_(0) {
  }

  char *data_;
  int size_;
};

int main() {
  try {
    Ring ring(100);
    printf("%d\n", ring.size());
  } catch (const std::length_error &e) {
    puts(e.what());
  }
  return 0;
}
