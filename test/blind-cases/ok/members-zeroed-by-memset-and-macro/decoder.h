#pragma once

#define ZERO_STRUCT(s) memset(&(s), 0, sizeof(s))

class Decoder {
public:
    Decoder();
    Decoder(const Decoder&) = delete;
    ~Decoder();
    void configure(int width, bool colour);

private:
    void release();
    struct Planes {
        unsigned char* luma;
        unsigned char* chroma;
    } planes_;
};
