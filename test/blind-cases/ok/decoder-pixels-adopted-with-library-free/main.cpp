#include <memory>

#include "img.h"

static std::shared_ptr<unsigned char> load(int side) {
    int bytes;
    unsigned char *raw = img_load(side, &bytes);
    if (!raw)
        return {};
    std::shared_ptr<unsigned char> owner(raw, img_free);
    raw[bytes - 1] = 255;
    return owner;
}

int main() {
    load(0);
    return load(4) ? 0 : 1;
}
