#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

static int lineOf(FILE* in, const char* needle) {
    char* line = nullptr;
    size_t capacity = 0;
    auto release = [](char** slot) { std::free(*slot); };
    std::unique_ptr<char*, decltype(release)> guard(&line, release);

    for (int number = 1; getline(&line, &capacity, in) >= 0; ++number) {
        if (std::strstr(line, needle)) return number;
    }
    return 0;
}

int main() {
    FILE* notes = std::tmpfile();
    if (!notes) return 0;
    std::fprintf(notes, "short\n%0300d\nTODO: tidy up\n", 7);
    std::rewind(notes);
    std::printf("first TODO on line %d\n", lineOf(notes, "TODO"));
    std::fclose(notes);
}
