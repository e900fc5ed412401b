#pragma once

struct ICodec
{
    virtual int encode(int v) = 0;
    virtual void release() = 0;

protected:
    ~ICodec() = default;
};

extern "C" ICodec *create_codec();
