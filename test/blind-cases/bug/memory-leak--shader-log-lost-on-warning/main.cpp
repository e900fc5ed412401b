#include <cstdio>

#include "gfx.h"

typedef char GLchar;

static bool verify(const gfx::Shader& sh)
{
    int length = gfx::logLength(sh);
    if (length > 1) {
        GLchar* log = new GLchar[length]; // expect: memory-leak
        gfx::readLog(sh, log);
        if (!sh.compiled) {
            printf("error: %s\n", log);
            delete[] log;
            return false;
        }
        printf("warning: %s\n", log);
    } // expect: memory-leak
    return true;
}

int main()
{
    verify({false, "syntax"});
    verify({true, "unused uniform"});
    return 0;
}
