#include <cstdio>
#include <utility>

struct Tour {
    int order[4];
    int cost;
};

static Tour *neighbour(const Tour &from, int step) {
    Tour *t = new Tour(from); // expect: memory-leak
    std::swap(t->order[step % 4], t->order[(step + 1) % 4]);
    t->cost = from.cost + (step % 3) - 1;
    return t;
}

static int anneal(int steps) {
    Tour *best = new Tour{{0, 1, 2, 3}, 100}; // expect: memory-leak
    for (int i = 0; i < steps; ++i) {
        Tour *candidate = neighbour(*best, i); // expect: memory-leak
        if (candidate->cost < best->cost) {
            best = candidate; // expect: memory-leak
        } else {
            delete candidate;
        }
    }
    int cost = best->cost;
    delete best;
    return cost;
}

int main() {
    printf("%d\n", anneal(6));
    return 0;
}
