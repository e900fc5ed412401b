#include <stdexcept>

#include "wav.h"

namespace wav
{
static void require(bool ok, const char* what)
{
    if (!ok)
        throw std::runtime_error(what);
}

void checkFormat(int channels, int rate)
{
    require(channels == 1 || channels == 2, "channels");
    require(rate >= 8000, "rate");
}
}
