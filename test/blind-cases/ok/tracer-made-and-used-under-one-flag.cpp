#include <cstdio>
#include <memory>

struct Tracer {
    int lines = 0;

    void note(char op)
    {
        printf("%d %c\n", ++lines, op);
    }
};

static int run(const char *program, int level)
{
    const bool tracing = level > 1;
    std::unique_ptr<Tracer> tracer;
    int *counts;
    if (tracing) {
        tracer.reset(new Tracer);
        counts = new int[256]();
    }
    int acc = 0;
    for (const char *op = program; *op; ++op) {
        acc += *op == '+';
        if (level >= 2) {
            tracer->note(*op);
            ++counts[(unsigned char)*op];
        }
    }
    if (!tracing)
        return acc;
    printf("%d\n", counts['+']);
    delete[] counts;
    return acc;
}

int main()
{
    run("++-", 0);
    run("+-", 2);
    return 0;
}
