#include <cstdio>
#include <memory>

static void readRegisters(int* out, int count) {
    for (int i = 0; i < count; ++i)
        out[i] += i + 1;
}

static int sample(int channels) {
    if (channels == 1) {
        std::unique_ptr<int> single = std::make_unique<int>(channels);
        readRegisters(single.get(), 1);
        return single.get()[0];
    }
    int* size = new int(channels);
    int* values = new int[*size]();
    readRegisters(values, size[0]);
    int sum = 0;
    for (int i = 0; i < *size; ++i)
        sum += values[i];
    delete[] values;
    delete size;
    return sum;
}

int main() {
    std::printf("%d\n", sample(1));
    std::printf("%d\n", sample(4));
    return 0;
}
