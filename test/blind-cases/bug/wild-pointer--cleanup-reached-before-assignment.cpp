#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DIFF_OK, DIFF_NOMEM, DIFF_EMPTY };

static int common_length(const char *a, const char *b, int *result) {
    int status = DIFF_OK;
    size_t n = strlen(b);
    int *previous;
    int *current; // expect: wild-pointer

    previous = (int *)calloc(n + 1, sizeof(int));
    if (!previous)
        return DIFF_NOMEM;
    if (*a == '\0') {
        status = DIFF_EMPTY;
        goto cleanup; // expect: wild-pointer
    }
    current = (int *)calloc(n + 1, sizeof(int));
    if (!current) {
        status = DIFF_NOMEM;
        goto cleanup;
    }
    for (; *a; a++) {
        for (size_t j = 1; j <= n; j++) {
            int best = previous[j] > current[j - 1] ? previous[j] : current[j - 1];
            current[j] = *a == b[j - 1] ? previous[j - 1] + 1 : best;
        }
        memcpy(previous, current, (n + 1) * sizeof(int));
    }
    *result = previous[n];
cleanup:
    free(current); // expect: wild-pointer
    free(previous);
    return status;
}

int main() {
    int length = 0;
    printf("%d\n", common_length("kitten", "sitting", &length));
    printf("%d\n", common_length("", "sitting", &length));
    return 0;
}
