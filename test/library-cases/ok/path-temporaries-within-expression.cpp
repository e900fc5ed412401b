#include <cstdio>
#include <cstring>
#include <filesystem>
#include <string>
#include <vector>

namespace fs = std::filesystem;

static const char* kindOf(const char* extension) {
    if (std::strcmp(extension, ".png") == 0) return "image";
    if (std::strcmp(extension, ".ogg") == 0) return "sound";
    return "other";
}

int main() {
    const std::vector<fs::path> files{"assets/textures/terrain/grass.png", "assets/audio/wind.ogg"};
    for (const auto& file : files) {
        const char* kind = kindOf(file.extension().c_str());
        const std::string& folder = file.parent_path().string();
        const auto& stem = file.stem();
        const char* name = stem.c_str();
        std::printf("%s %s in %s\n", kind, name, folder.c_str());
    }
}
