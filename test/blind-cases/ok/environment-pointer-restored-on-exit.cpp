#include <cstdio>

struct Env {
    int value;
    Env *outer;
};

class Interpreter
{
    Env globals_{1, nullptr};
    Env *current_ = &globals_;

    int lookupAll() const
    {
        int sum = 0;
        for (Env *e = current_; e; e = e->outer)
            sum ^= e->value;
        return sum;
    }

public:
    int block(int depth)
    {
        Env local{depth, current_};
        current_ = &local;
        int result = depth > 0 ? block(depth - 1) : lookupAll();
        current_ = local.outer;
        return result;
    }

    int top() const
    {
        return current_->value;
    }
};

int main()
{
    Interpreter in;
    printf("%d\n", in.block(3));
    printf("%d\n", in.top());
    return 0;
}
