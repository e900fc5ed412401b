#pragma once

struct Truncated {};

class Reader {
public:
    Reader(const unsigned char* p, int n) : p_(p), left_(n) {}

    int byte();

private:
    const unsigned char* p_;
    int left_;
};
