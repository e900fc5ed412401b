#include <cstdio>
#include <cstring>

namespace store {

class Blob {
public:
    explicit Blob(size_t size) : data_(new char[size]()), size_(size), mode_(Owned) {}
    Blob(char* external, size_t size) : data_(external), size_(size), mode_(Borrowed) {}
    Blob(const Blob& other) : data_(other.data_), size_(other.size_), mode_(Borrowed) {}
    Blob& operator=(const Blob&) = delete;
    ~Blob() {
        if (mode_ == Owned)
            delete[] data_;
    }

    char* data() const { return data_; }
    size_t size() const { return size_; }

private:
    enum Mode { Owned, Borrowed };
    char* data_;
    size_t size_;
    Mode mode_;
};

size_t copyInto(Blob target, Blob source) {
    size_t count = target.size() < source.size() ? target.size() : source.size();
    std::memcpy(target.data(), source.data(), count);
    return count;
}

}  // namespace store

int main() {
    char scratch[8] = "page";
    store::Blob input(scratch, sizeof scratch);
    store::Blob output(32);
    store::copyInto(output, input);
    std::puts(output.data());
    return 0;
}
