#include <dirent.h>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

static std::vector<std::string> listSorted(const char* folder) {
    dirent** entries;
    auto visible = [](const dirent* e) -> int { return e->d_name[0] != '.'; };
    const int count = scandir(folder, &entries, visible, alphasort);
    if (count < 0) return {};

    std::vector<std::string> names;
    for (int i = 0; i < count; ++i) {
        names.emplace_back(entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    return names;
}

int main() {
    char folder[] = "/tmp/migrations-XXXXXX";
    if (!mkdtemp(folder)) return 0;
    for (const char* name : {"002-index.sql", "001-tables.sql"})
        std::ofstream(std::filesystem::path(folder) / name) << "-- empty\n";
    for (const auto& name : listSorted(folder)) puts(name.c_str());
    std::filesystem::remove_all(folder);
}
