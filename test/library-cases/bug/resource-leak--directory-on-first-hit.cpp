#include <dirent.h>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string_view>

namespace fs = std::filesystem;

static bool hasLockFile(const fs::path& folder) {
    DIR* dir = opendir(folder.c_str()); // expect: resource-leak
    if (dir == nullptr) return false;
    while (const dirent* entry = readdir(dir)) {
        std::string_view name = entry->d_name;
        if (name.size() > 5 && name.substr(name.size() - 5) == ".lock")
            return true; // expect: resource-leak
    }
    closedir(dir);
    return false;
}

int main() {
    char folder[] = "/tmp/workspace-XXXXXX";
    if (!mkdtemp(folder)) return 0;
    std::ofstream(fs::path(folder) / "index.lock") << "busy\n";
    std::puts(hasLockFile(folder) ? "busy" : "idle");
    fs::remove_all(folder);
}
