#include <climits>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <string>

struct Free {
    void operator()(void* block) const noexcept { std::free(block); }
};

static bool isInside(const char* root, const char* candidate) {
    char rootBuffer[PATH_MAX];
    const char* base = realpath(root, rootBuffer);
    if (!base) return false;

    std::unique_ptr<char, Free> full(realpath(candidate, nullptr));
    if (!full) return false;
    return (std::string(full.get()) + "/").rfind(std::string(base) + "/", 0) == 0;
}

int main() {
    std::cout << std::boolalpha << isInside("/tmp", "/tmp/.") << '\n';
}
