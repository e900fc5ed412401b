#include <cstdio>
#include <memory>

struct Decompressor {
  virtual ~Decompressor() = default;
  virtual int run(int size) = 0;
};

struct Stored : Decompressor {
  int run(int size) override {
    return size;
  }
};

struct Deflate : Decompressor {
  int run(int size) override {
    return size * 3;
  }
};

int extract(int method, int size) {
  std::unique_ptr<Decompressor> codec; // expect: empty-smart-pointer
  switch (method) {
  case 0:
    codec.reset(new Stored);
    break;
  case 8:
    codec.reset(new Deflate);
    break;
  default:
    puts("unknown method");
    break;
  }
  return codec->run(size); // expect: empty-smart-pointer
}

int main() {
  extract(8, 10);
  extract(12, 10);
  return 0;
}
