#include <cstdio>
#include <stdexcept>
#include <string>

struct Outcome {
    int value = 0;
    const char* error = nullptr;
};

static int parsePercent(const std::string& text) {
    int value = std::stoi(text);
    if (value < 0 || value > 100)
        throw std::out_of_range("not a percentage: " + text);
    return value;
}

static Outcome tryParse(const std::string& text) {
    Outcome outcome;
    try {
        outcome.value = parsePercent(text);
    } catch (const std::exception& e) {
        outcome.error = e.what(); // expect: dangling-pointer
    }
    return outcome; // expect: dangling-pointer
}

int main() {
    const Outcome volume = tryParse("140");
    if (volume.error)
        std::printf("ignored: %s\n", volume.error); // expect: dangling-pointer
    else
        std::printf("volume %d\n", volume.value);
}
