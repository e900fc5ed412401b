#pragma once

class Bitmap {
public:
    explicit Bitmap(int size);
    Bitmap(const Bitmap& other);
    Bitmap& operator=(Bitmap other);
    ~Bitmap();
    unsigned char& operator[](int i) { return bits_[i]; }

private:
    void detach();
    unsigned char* bits_;
    int size_;
};
