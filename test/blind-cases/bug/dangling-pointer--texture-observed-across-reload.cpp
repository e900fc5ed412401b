#include <cstdio>
#include <memory>

struct Texture {
    int width;
    int height;
};

class Material {
public:
    void load(int size) {
        texture_ = std::make_unique<Texture>(Texture{size, size}); // expect: dangling-pointer
    }

    const Texture* texture() const {
        return texture_.get();
    }

private:
    std::unique_ptr<Texture> texture_;
};

int area(Material& material, bool highDetail) {
    const Texture* texture = material.texture(); // expect: dangling-pointer
    if (!texture)
        return 0;
    if (highDetail)
        material.load(1024); // expect: dangling-pointer
    return texture->width * texture->height; // expect: dangling-pointer
}

int main() {
    Material stone;
    stone.load(64);
    printf("%d\n", area(stone, true));
    return 0;
}
