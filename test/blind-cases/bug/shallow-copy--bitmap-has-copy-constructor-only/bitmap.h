#ifndef BITMAP_H
#define BITMAP_H

namespace img {

class Bitmap { // expect: shallow-copy
public:
    Bitmap(int width, int height);
    Bitmap(const Bitmap& other);
    ~Bitmap();
    void invert();
    int size() const { return width_ * height_; }

private:
    int width_;
    int height_;
    unsigned char* pixels_; // expect: shallow-copy
};

}  // namespace img

#endif
