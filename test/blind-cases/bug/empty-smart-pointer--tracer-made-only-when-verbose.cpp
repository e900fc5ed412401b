#include <cstdio>
#include <memory>

struct Tracer {
    int lines = 0;

    void note(const char *what) {
        printf("%d %s\n", ++lines, what);
    }
};

static int run(const char *program, bool verbose) {
    std::unique_ptr<Tracer> tracer; // expect: empty-smart-pointer
    if (verbose)
        tracer = std::make_unique<Tracer>();
    int acc = 0;
    for (const char *op = program; *op; ++op) {
        switch (*op) {
        case '+':
            ++acc;
            break;
        case '-':
            --acc;
            break;
        default:
            tracer->note("bad opcode"); // expect: empty-smart-pointer
            return -1;
        }
    }
    return acc;
}

int main() {
    run("++?", true);
    run("+-?", false);
    return 0;
}
