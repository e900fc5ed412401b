#include <cstdio>
#include <stdexcept>
#include <vector>

namespace vm
{
struct Frame {
    int slots[8];
    int used;
};

struct Function {
    const char *name;
    int arity;
};

static void checkArity(const Function &f, int given)
{
    if (given != f.arity)
        throw std::runtime_error(f.name);
}

int call(const Function &f, const std::vector<int> &args)
{
    Frame *frame = new Frame(); // expect: exception-leak
    for (int a : args) {
        if (frame->used < 8)
            frame->slots[frame->used++] = a;
    }
    checkArity(f, (int)args.size()); // expect: exception-leak
    int result = frame->slots[0];
    delete frame;
    return result;
}
} // namespace vm

int main()
{
    vm::Function f = {"max", 2};
    try {
        vm::call(f, {1, 2});
        vm::call(f, {1});
    } catch (const std::exception &e) {
        puts(e.what());
    }
    return 0;
}
