#include <cstring>

#include "gfx.h"

namespace gfx
{
int logLength(const Shader& sh)
{
    return (int)strlen(sh.log) + 1;
}

void readLog(const Shader& sh, char* out)
{
    strcpy(out, sh.log);
}
} // namespace gfx
