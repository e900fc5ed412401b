#ifndef EMITTER_H
#define EMITTER_H

#include <vector>

struct Instr
{
    int op;
    int operand;
};

class Emitter
{
public:
    Instr* emit(int op, int operand);
    void emitIf(int statements);

private:
    std::vector<Instr> code_;
};

#endif
