#include <cstdio>
#include <memory>

struct Plane {
    int stride = 16;
};

struct Picture {
    Plane luma;
    Plane chroma;
};

std::shared_ptr<Plane> planeOf(const std::shared_ptr<Picture>& picture, bool luma) {
    if (luma)
        return std::shared_ptr<Plane>(picture, &picture->luma);
    return std::shared_ptr<Plane>(picture, &picture->chroma);
}

static int rowBytes(const Plane& plane) {
    return plane.stride * 2;
}

int main() {
    std::shared_ptr<Plane> plane;
    Picture* raw = nullptr;
    {
        auto picture = std::make_shared<Picture>();
        raw = picture.get();
        plane = planeOf(picture, true);
    }
    printf("%d %d\n", rowBytes(*plane), raw->chroma.stride);
    return 0;
}
