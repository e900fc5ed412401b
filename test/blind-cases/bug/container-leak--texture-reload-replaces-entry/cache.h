#pragma once

#include <map>
#include <string>

namespace gfx {

struct Texture {
    int width;
    int height;
};

class TextureCache {
public:
    TextureCache() = default;
    TextureCache(const TextureCache&) = delete;
    ~TextureCache();
    const Texture* load(const std::string& name, int size);

private:
    typedef std::map<std::string, Texture*> TextureMap;
    TextureMap m_textures; // expect: container-leak
};

}
