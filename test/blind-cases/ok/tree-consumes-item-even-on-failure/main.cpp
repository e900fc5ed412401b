#include <stdio.h>

#include "json.h"

static int add_metric(json_t *root, const char *name, int value) {
    json_t *number = json_number(value);
    if (json_set_new(root, name, number) != 0)
        return 0;
    return number->number;
}

int main() {
    json_t *root = json_number(0);
    printf("%d\n", add_metric(root, "load", 3));
    printf("%d\n", add_metric(root, "", 4));
    json_delete(root);
    return 0;
}
