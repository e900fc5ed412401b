#include <cstdio>
#include <cstring>
#include <stdexcept>

#define DB_ENFORCE(cond, msg)              \
    do {                                   \
        if (!(cond))                       \
            throw std::runtime_error(msg); \
    } while (0)

class Page {
public:
    Page(const char* disk, size_t size, int checksum) : bytes_(new char[size]) { // expect: exception-leak
        std::memcpy(bytes_, disk, size);
        int sum = 0;
        for (size_t i = 0; i < size; ++i)
            sum += bytes_[i];
        DB_ENFORCE(sum == checksum, "torn page"); // expect: exception-leak
    }
    Page(const Page&) = delete;
    ~Page() { delete[] bytes_; }
    char kind() const { return bytes_[0]; }

private:
    char* bytes_;
};

int main() {
    try {
        Page page("leaf", 4, 1);
        std::printf("%c\n", page.kind());
    } catch (const std::exception& e) {
        std::puts(e.what());
    }
    return 0;
}
