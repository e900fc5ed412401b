#include <cstdio>
#include <map>
#include <memory>
#include <string>

namespace fonts {

struct Face {
    std::string family;
    int ascent;
};

class Library {
public:
    std::shared_ptr<Face> face(const std::string& family) {
        std::shared_ptr<Face>& slot = faces_[family];
        if (!slot)
            slot = std::make_shared<Face>(Face{family, 12});
        return slot;
    }

    const Face* peek(const std::string& family) {
        std::shared_ptr<Face> found = face(family);
        return found.get();
    }

private:
    std::map<std::string, std::shared_ptr<Face>> faces_;
};

int lineHeight(Library& library) {
    Face* body = library.face("serif").get();
    const std::string& name = library.face("mono")->family;
    const Face* heading = library.peek("sans");
    std::puts(name.c_str());
    return body->ascent + heading->ascent;
}

}  // namespace fonts

int main() {
    fonts::Library library;
    return fonts::lineHeight(library) == 24 ? 0 : 1;
}
