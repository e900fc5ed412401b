#include <cstdio>
#include <string>
#include <string_view>

namespace vfs {

std::string normalise(std::string_view path) {
    std::string out;
    for (char c : path)
        out += c == '\\' ? '/' : c;
    return out;
}

std::string_view fileName(std::string_view path) {
    std::string clean = normalise(path); // expect: dangling-pointer
    std::string_view view = clean; // expect: dangling-pointer
    std::size_t slash = view.rfind('/');
    if (slash == std::string_view::npos)
        return path;
    return view.substr(slash + 1); // expect: dangling-pointer
}

}

int main() {
    std::string_view name = vfs::fileName("assets\\textures\\terrain\\grass.png"); // expect: dangling-pointer
    int dots = 0;
    for (char c : name) { // expect: dangling-pointer
        if (c == '.')
            ++dots;
    }
    std::printf("%d\n", dots);
    return 0;
}
