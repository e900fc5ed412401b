#include <cstdio>
#include <cstring>
#include <string>
#include <vector>

static size_t commandLength(const char* const* argv) {
    size_t total = 0;
    for (; *argv; ++argv)
        total += std::strlen(*argv) + 1; // expect: invalidated-reference
    return total;
}

int main() {
    std::vector<std::string> storage;
    std::vector<const char*> argv{"encoder"};

    for (int level : {1, 5, 9}) {
        storage.push_back("-q" + std::to_string(level)); // expect: invalidated-reference
        argv.push_back(storage.back().c_str());
    }
    argv.push_back(nullptr);

    std::printf("%zu bytes of arguments\n", commandLength(argv.data())); // expect: invalidated-reference
    return 0;
}
