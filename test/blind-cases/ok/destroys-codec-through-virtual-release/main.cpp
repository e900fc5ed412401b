#include <memory>

#include "codec.h"

int main()
{
    std::unique_ptr<Codec, Releaser> codec(createDeltaCodec());
    return codec->encode(4) != 4;
}
