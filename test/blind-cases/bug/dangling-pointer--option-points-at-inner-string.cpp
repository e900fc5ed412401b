#include <cstdio>
#include <cstring>
#include <string>

namespace render {

struct JobOptions {
    const char* output;
    int quality;
};

int start(const JobOptions& options) {
    if (std::strlen(options.output) > 100) // expect: dangling-pointer
        return 3;
    std::printf("%s at %d\n", options.output, options.quality); // expect: dangling-pointer
    return 0;
}

int exportFrame(const std::string& project, int frame, const char* requested, bool draft) {
    if (project.empty())
        return 1;
    if (frame < 0)
        return 2;
    JobOptions options = {};
    options.quality = draft ? 40 : 95;
    if (requested) {
        options.output = requested;
    } else {
        std::string generated = project + "-frame-" + std::to_string(frame) + ".png";
        options.output = generated.c_str(); // expect: dangling-pointer
    } // expect: dangling-pointer
    return start(options); // expect: dangling-pointer
}

}  // namespace render

int main() {
    int rc = render::exportFrame("harbour", 1, "cover.png", false);
    if (rc == 0)
        rc = render::exportFrame("harbour", 2, nullptr, true);
    return rc;
}
