#include <cstdio>
#include <stdexcept>

[[noreturn]] static void bail(int* scratch, const char* why) {
    delete[] scratch;
    throw std::runtime_error(why);
}

static int checksum(const char* digits, int length) {
    int* values = new int[length];
    for (int i = 0; i < length; ++i) {
        if (digits[i] < '0' || digits[i] > '9')
            bail(values, "not a digit");
        values[i] = digits[i] - '0';
    }
    int sum = 0;
    for (int i = 0; i < length; ++i)
        sum += values[i] * (i % 2 ? 3 : 1);
    delete[] values;
    return sum % 10;
}

int main() {
    try {
        std::printf("%d\n", checksum("9780", 4));
        std::printf("%d\n", checksum("97x0", 4));
    } catch (const std::exception& e) {
        std::puts(e.what());
    }
    return 0;
}
