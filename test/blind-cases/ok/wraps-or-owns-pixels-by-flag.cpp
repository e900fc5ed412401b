#include <cstddef>
#include <cstdint>
#include <cstring>

class Surface {
public:
  explicit Surface(size_t size) : pixels_(new uint8_t[size]), size_(size), owned_(true) {
  }

  Surface(uint8_t *external, size_t size) : pixels_(external), size_(size), owned_(false) {
  }

  Surface(const Surface &) = delete;
  Surface &operator=(const Surface &) = delete;

  ~Surface() {
    if (owned_)
      delete[] pixels_;
  }

  void clear() {
    memset(pixels_, 0, size_);
  }

private:
  uint8_t *pixels_;
  size_t size_;
  bool owned_;
};

int main() {
  uint8_t framebuffer[64];
  Surface screen(framebuffer, sizeof framebuffer);
  Surface scratch(64);
  screen.clear();
  scratch.clear();
  return 0;
}
