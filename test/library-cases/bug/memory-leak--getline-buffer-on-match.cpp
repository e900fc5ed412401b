#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <string>

static std::optional<std::string> lookup(FILE* config, const std::string& key) {
    char* line = nullptr;
    size_t capacity = 0;
    const std::string prefix = key + "=";
    while (getline(&line, &capacity, config) != -1) { // expect: memory-leak
        line[strcspn(line, "\n")] = '\0';
        if (strncmp(line, prefix.c_str(), prefix.size()) == 0)
            return std::string(line + prefix.size()); // expect: memory-leak
    }
    free(line);
    return std::nullopt;
}

int main() {
    FILE* config = tmpfile();
    if (!config) return 0;
    fputs("theme=dark\nfont=mono\n", config);
    rewind(config);
    auto font = lookup(config, "font");
    fclose(config);
    printf("font: %s\n", font.value_or("default").c_str());
}
