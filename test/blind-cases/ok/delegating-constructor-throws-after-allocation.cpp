#include <cstdio>
#include <stdexcept>

class Image {
public:
    Image(int width, int height) : Image() {
        pixels_ = new unsigned[width * height]();
        if (width % 4 != 0)
            throw std::invalid_argument("unaligned width");
        width_ = width;
    }
    Image(const Image&) = delete;
    ~Image() { delete[] pixels_; }
    int width() const { return width_; }

private:
    Image() : pixels_(nullptr), width_(0) {}
    unsigned* pixels_;
    int width_;
};

int main() {
    for (int width = 4; width < 6; ++width) {
        try {
            Image image(width, 2);
            std::printf("%d\n", image.width());
        } catch (const std::exception& e) {
            std::puts(e.what());
        }
    }
    return 0;
}
