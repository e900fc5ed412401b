#include <cstdio>
#include <map>
#include <memory>
#include <string>

namespace gfx {

struct Texture {
    int width;
    int height;
};
typedef std::shared_ptr<Texture> TextureRef;

class TextureCache {
public:
    void load(const std::string& name, int size) {
        textures_[name] = std::make_shared<Texture>(Texture{size, size});
    }
    Texture* find(const std::string& name) const {
        auto it = textures_.find(name);
        return it == textures_.end() ? nullptr : it->second.get(); // expect: double-owner
    }

private:
    std::map<std::string, TextureRef> textures_;
};

struct Sprite {
    TextureRef texture;
};

bool bind(Sprite& sprite, const TextureCache& cache, const std::string& name) {
    Texture* texture = cache.find(name); // expect: double-owner
    if (!texture)
        return false;
    if (texture->width > 4096)
        return false;
    sprite.texture = TextureRef(texture); // expect: double-owner
    return true;
}

}  // namespace gfx

int main() {
    gfx::TextureCache cache;
    cache.load("hero", 64);
    gfx::Sprite sprite;
    std::printf("%d\n", gfx::bind(sprite, cache, "hero"));
    return 0;
}
