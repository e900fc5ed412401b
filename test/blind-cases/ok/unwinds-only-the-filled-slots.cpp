#include <cstdio>
#include <cstdlib>

#define NUM_QUEUES 4

static char* queue_alloc(int index, int budget) {
    return index < budget ? (char*)malloc(64) : NULL;
}

static int bring_up(int budget) {
    char* queues[NUM_QUEUES];
    int rc = 0;
    int i;
    for (i = 0; i < NUM_QUEUES; i++) {
        queues[i] = queue_alloc(i, budget);
        if (!queues[i]) {
            rc = -12;
            goto unwind;
        }
    }
    for (int q = 0; q < NUM_QUEUES; q++)
        queues[q][0] = 1;
unwind:
    while (i--)
        free(queues[i]);
    return rc;
}

int main() {
    printf("%d\n", bring_up(0));
    printf("%d\n", bring_up(2));
    printf("%d\n", bring_up(8));
    return 0;
}
