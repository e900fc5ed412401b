#include <filesystem>
#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace fs = std::filesystem;

static std::map<std::string, int> countByFolder(const std::vector<fs::path>& files) {
    std::map<std::string, int> counts;
    for (const fs::path& file : files) {
        const std::string& folder = file.parent_path().native(); // expect: dangling-pointer
        ++counts[folder]; // expect: dangling-pointer
    }
    return counts;
}

int main() {
    const std::vector<fs::path> files{
        "assets/textures/terrain/grass.png",
        "assets/textures/terrain/sand.png",
        "assets/audio/ambient/wind.ogg",
    };
    for (const auto& [folder, n] : countByFolder(files))
        std::cout << folder << ": " << n << '\n';
}
