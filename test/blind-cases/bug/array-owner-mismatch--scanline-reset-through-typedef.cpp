#include <cstdint>
#include <cstdio>
#include <cstring>
#include <memory>

typedef std::unique_ptr<uint8_t> BytePtr;

class BmpWriter {
public:
  void begin(int width) {
    stride_ = (width * 3 + 3) & ~3;
    row_.reset(new uint8_t[stride_]); // expect: array-owner-mismatch
  }

  void fill(uint8_t shade) {
    memset(row_.get(), shade, stride_);
    written_ += stride_;
  }

  int written() const {
    return written_;
  }

private:
  BytePtr row_; // expect: array-owner-mismatch
  int stride_ = 0;
  int written_ = 0;
};

int main() {
  BmpWriter writer;
  writer.begin(10);
  writer.fill(200);
  printf("%d\n", writer.written());
  return 0;
}
