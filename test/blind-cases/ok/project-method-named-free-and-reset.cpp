#include <cstdio>
#include <memory>
#include <vector>

namespace disk {

struct Extent {
    int start;
    bool used;
};

class Volume {
public:
    Volume() : extents_{{0, false}, {8, false}, {16, false}} {}

    Extent* malloc(int) {
        for (Extent& extent : extents_) {
            if (!extent.used) {
                extent.used = true;
                return &extent;
            }
        }
        return nullptr;
    }
    void free(Extent* extent) { extent->used = false; }
    void reset() {
        for (Extent& extent : extents_)
            free(&extent);
    }

    int exercise() {
        Extent* journal = malloc(8);
        Extent* data = malloc(8);
        if (!journal || !data)
            return -1;
        free(journal);
        return journal->start + data->start;
    }

private:
    std::vector<Extent> extents_;
};

}  // namespace disk

int main() {
    auto volume = std::make_unique<disk::Volume>();
    std::printf("%d\n", volume->exercise());
    volume->reset();
    (*volume).reset();
    std::printf("%d\n", volume->exercise());
    return 0;
}
