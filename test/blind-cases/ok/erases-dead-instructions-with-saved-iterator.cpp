#include <cstdio>
#include <list>

struct Instr
{
    int uses;
    bool sideEffect;
};

typedef std::list<Instr> Block;

int eliminateDead(Block& block)
{
    int removed = 0;
    for (Block::iterator it = block.begin(), end = block.end(); it != end;)
    {
        Block::iterator current = it++;
        if (current->uses == 0 && !current->sideEffect)
        {
            block.erase(current);
            ++removed;
        }
        else if (current->sideEffect)
        {
            block.insert(current, Instr{1, false});
            current->uses = 1;
        }
    }
    return removed;
}

int main()
{
    Block block = {{0, false}, {0, true}, {2, false}};
    printf("%d\n", eliminateDead(block));
    return 0;
}
