#include <cstdio>
#include <memory>
#include <string>

namespace archive {

struct Codec {
    virtual ~Codec() = default;
    virtual size_t bound(size_t input) const = 0;
};

struct Stored : Codec {
    size_t bound(size_t input) const override { return input; }
};

struct RunLength : Codec {
    size_t bound(size_t input) const override { return input * 2; }
};

long reserveFor(int method, const std::string& entry) {
    if (entry.empty())
        return 0;
    std::unique_ptr<Codec> codec; // expect: empty-smart-pointer
    switch (method) {
    case 0:
        codec = std::make_unique<Stored>();
        break;
    case 1:
        codec = std::make_unique<RunLength>();
        break;
    default:
        std::fprintf(stderr, "unknown method %d\n", method);
        break;
    }
    return static_cast<long>(codec->bound(entry.size())) + 30; // expect: empty-smart-pointer
}

}  // namespace archive

int main() {
    for (int method : {0, 1, 8})
        std::printf("%ld\n", archive::reserveFor(method, "readme"));
    return 0;
}
