
#include "emitter.h"

Instr* Emitter::emit(int op, int operand)
{
    code_.push_back({op, operand}); // expect: invalidated-reference
    return &code_.back();
}

void Emitter::emitIf(int statements)
{
    Instr* jump = emit(1, -1); // expect: invalidated-reference
    for (int i = 0; i < statements; ++i)
        emit(2, i); // expect: invalidated-reference
    jump->operand = (int)code_.size(); // expect: invalidated-reference
}
