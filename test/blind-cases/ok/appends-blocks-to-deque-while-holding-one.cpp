#include <cstdio>
#include <deque>
#include <vector>

struct Block
{
    int id;
    std::vector<Block*> successors;
};

class Function
{
public:
    Block& addBlock()
    {
        blocks_.push_back(Block{(int)blocks_.size(), {}});
        return blocks_.back();
    }

    void lowerSwitch(int cases)
    {
        Block& head = addBlock();
        Block& join = addBlock();
        for (int i = 0; i < cases; ++i)
        {
            Block& arm = addBlock();
            head.successors.push_back(&arm);
            arm.successors.push_back(&join);
        }
        printf("%d %d\n", head.id, join.id);
    }

private:
    std::deque<Block> blocks_;
};

int main()
{
    Function f;
    f.lowerSwitch(100);
    return 0;
}
