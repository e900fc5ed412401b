#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum stage { STAGE_NONE, STAGE_NAME, STAGE_TABLE, STAGE_SCRATCH };

static int build_index(const char *source, int buckets) {
    enum stage stage = STAGE_NONE;
    int rc = -1;
    char *name;
    int *table;
    char *scratch;

    do {
        if ((name = strdup(source)) == NULL)
            break;
        stage = STAGE_NAME;
        if (buckets <= 0)
            break;
        if ((table = (int *)calloc(buckets, sizeof *table)) == NULL)
            break;
        stage = STAGE_TABLE;
        if (name[0] == '\0')
            break;
        if ((scratch = (char *)malloc(64)) == NULL)
            break;
        stage = STAGE_SCRATCH;
        snprintf(scratch, 64, "%s.idx", name);
        table[strlen(scratch) % buckets]++;
        rc = 0;
    } while (0);

    switch (stage) {
    case STAGE_SCRATCH:
        free(scratch);
        [[fallthrough]];
    case STAGE_TABLE:
        free(table);
        [[fallthrough]];
    case STAGE_NAME:
        free(name);
        [[fallthrough]];
    case STAGE_NONE:
        break;
    }
    return rc;
}

int main() {
    printf("%d\n", build_index("words", 8));
    printf("%d\n", build_index("words", 0));
    printf("%d\n", build_index("", 8));
    return 0;
}
