#include <cstdio>
#include <cstring>

namespace logging {

class BufferedSink {
public:
    explicit BufferedSink(size_t capacity)
        : buffer_(new char[capacity]), capacity_(capacity), used_(0) {}
    BufferedSink(const BufferedSink&) = delete;
    BufferedSink& operator=(const BufferedSink&) = delete;
    ~BufferedSink() {
        close(); // expect: double-free
    }

    bool append(const char* line) {
        size_t length = std::strlen(line);
        if (length > capacity_ - used_)
            return false;
        std::memcpy(buffer_ + used_, line, length);
        used_ += length;
        return true;
    }

    void close() {
        if (used_ > 0)
            std::fwrite(buffer_, 1, used_, stdout);
        used_ = 0;
        capacity_ = 0;
        delete[] buffer_; // expect: double-free
    }

private:
    char* buffer_;
    size_t capacity_;
    size_t used_;
};

}  // namespace logging

int main() {
    logging::BufferedSink sink(16);
    sink.append("started\n");
    if (!sink.append("a line that is far too long\n")) {
        sink.close(); // expect: double-free
        return 0; // expect: double-free
    }
    return 0;
} // expect: double-free
