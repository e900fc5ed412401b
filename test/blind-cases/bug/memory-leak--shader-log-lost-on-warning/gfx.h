#pragma once

namespace gfx
{
struct Shader {
    bool compiled;
    const char* log;
};

int logLength(const Shader& sh);
void readLog(const Shader& sh, char* out);
} // namespace gfx
