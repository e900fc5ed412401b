#include <cstdio>
#include <memory>
#include <utility>
#include <vector>

struct Integrator {
    double dt = 0.1;
};

struct Run {
    std::unique_ptr<Integrator> method;
    double end;
};

static std::vector<Run> plan(int count) {
    std::vector<Run> runs;
    auto method = std::make_unique<Integrator>();
    for (int i = 0; i < count; ++i) {
        Run r;
        r.end = method->dt * 100 * (i + 1); // expect: empty-smart-pointer
        r.method = std::move(method); // expect: empty-smart-pointer
        runs.push_back(std::move(r));
    }
    return runs;
}

int main() {
    for (const Run &r : plan(3))
        printf("%f\n", r.end);
    return 0;
}
