#include <cstdio>

struct Tour {
    int cost;
};

static Tour* neighbour(const Tour& from, int step) {
    return new Tour{from.cost + step % 3 - 1};
}

static int anneal(int steps) {
    Tour* current = new Tour{100};
    Tour* best = current;
    for (int i = 0; i < steps; ++i) {
        Tour* next = neighbour(*current, i);
        if (current != best)
            delete current;
        current = next;
        if (current->cost < best->cost) {
            delete best;
            best = current;
        }
    }
    int cost = best->cost;
    if (current != best)
        delete current;
    delete best;
    return cost;
}

int main() {
    for (int steps = 0; steps < 5; ++steps)
        printf("%d\n", anneal(steps));
    return 0;
}
