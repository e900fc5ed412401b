#pragma once

class Codec {
public:
    virtual ~Codec() {}
    virtual int bound(int size) const = 0;
};

Codec* codecFor(const char* name);
