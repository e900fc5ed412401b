#include "cache.h"

namespace gfx {

TextureCache::~TextureCache() {
    for (TextureMap::iterator it = m_textures.begin(); it != m_textures.end(); ++it)
        delete it->second;
}

const Texture* TextureCache::load(const std::string& name, int size) {
    TextureMap::iterator it = m_textures.find(name);
    if (it != m_textures.end()) {
        if (it->second->width >= size)
            return it->second;
        m_textures.erase(it); // expect: container-leak
    }
    Texture* texture = new Texture{size, size}; // expect: container-leak
    m_textures[name] = texture; // expect: container-leak
    return texture;
}

}
