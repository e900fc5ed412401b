#include <cstdio>
#include <cstring>

class Scratch {
public:
    explicit Scratch(int size) : data_(new char[size]()), size_(size) {}
    ~Scratch() { delete[] data_; }
    char* data() const { return data_; }
    int size() const { return size_; }

private:
    char* data_;
    int size_;
};

static Scratch forLine(int columns) {
    return Scratch(columns + 1);
}

static int rule(Scratch line) {
    std::memset(line.data(), '-', line.size() - 1);
    return std::puts(line.data());
}

int main() {
    Scratch title = forLine(16);
    std::strcpy(title.data(), "Report");
    std::puts(title.data());
    rule(forLine(6));
    rule(Scratch(4));
    return 0;
}
