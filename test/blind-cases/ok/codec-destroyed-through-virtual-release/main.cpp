#include "codec.h"

int main()
{
    ICodec *c = create_codec();
    int v = c->encode(0);
    c->release();
    return v;
}
