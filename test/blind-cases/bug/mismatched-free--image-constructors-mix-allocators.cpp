#include <cstdio>
#include <cstdlib>
#include <cstring>

class Image {
    unsigned char *pixels_;
    int width_;

public:
    explicit Image(int w) : pixels_((unsigned char *)calloc(w, 1)), width_(w) {
        if (!pixels_)
            abort();
    }

    Image(const Image &) = delete;
    Image &operator=(const Image &) = delete;

    ~Image() {
        free(pixels_); // expect: mismatched-free
    }

    Image(const unsigned char *row, int w) : width_(w) {
        pixels_ = new unsigned char[w]; // expect: mismatched-free
        memcpy(pixels_, row, w);
    }

    int brightness() const {
        int sum = 0;
        for (int i = 0; i < width_; ++i)
            sum += pixels_[i];
        return sum;
    }
};

int main() {
    unsigned char row[] = {1, 2, 3};
    Image blank(3);
    Image copy(row, 3);
    printf("%d %d\n", blank.brightness(), copy.brightness());
    return 0;
}
