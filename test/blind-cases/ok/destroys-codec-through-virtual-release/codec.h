#pragma once

class Codec
{
public:
    virtual int encode(int sample) = 0;
    virtual void release() = 0;

protected:
    ~Codec()
    {
    }
};

struct Releaser
{
    void operator()(Codec* codec) const
    {
        codec->release();
    }
};

Codec* createDeltaCodec();
