
#include "emitter.h"

int main()
{
    Emitter emitter;
    emitter.emitIf(3);
    return 0;
}
