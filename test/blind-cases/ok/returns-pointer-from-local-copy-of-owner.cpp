#include <cstdio>
#include <map>
#include <memory>
#include <string>

struct Font {
    int size = 12;
};

class FontCache {
public:
    Font* get(const std::string& family) {
        std::shared_ptr<Font> font = fonts_[family];
        if (!font) {
            font = std::make_shared<Font>();
            fonts_[family] = font;
        }
        return font.get();
    }
    std::shared_ptr<Font> share(const std::string& family) {
        return fonts_.at(family);
    }

private:
    std::map<std::string, std::shared_ptr<Font>> fonts_;
};

int main() {
    FontCache cache;
    Font* mono = cache.get("mono");
    Font* again = cache.share("mono").get();
    again->size = 14;
    std::printf("%d\n", mono->size);
    return 0;
}
