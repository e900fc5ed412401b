#include <cstdio>
#include <cstring>
#include <string>
#include <vector>

static void show(const char* const* argv) {
    while (*argv) std::printf("%s ", *argv++);
    std::putchar('\n');
}

int main() {
    const std::vector<int> tracks{2, 3, 5, 8};
    std::vector<std::string> storage;
    storage.reserve(tracks.size());
    std::vector<const char*> argv{"mixer"};

    for (int track : tracks) {
        storage.push_back("-t" + std::to_string(track));
        argv.push_back(storage.back().c_str());
    }
    argv.push_back(nullptr);
    show(argv.data());
}
