#include <cstdio>
#include <vector>

struct Tile {
    int length;
    unsigned char pixels[64];
};

bool decodeTiles(const std::vector<int>& lengths, long* total) {
    std::vector<Tile*> tiles;
    for (int length : lengths) {
        if (length <= 0 || length > 64)
            return false; // expect: container-leak
        Tile* tile = new Tile(); // expect: container-leak
        tile->length = length;
        tiles.push_back(tile); // expect: container-leak
    }
    for (Tile* tile : tiles) {
        *total += tile->length;
        delete tile;
    }
    return true;
}

int main() {
    long total = 0;
    if (!decodeTiles({12, 40, 900}, &total)) {
        puts("corrupt");
    }
    return 0;
}
