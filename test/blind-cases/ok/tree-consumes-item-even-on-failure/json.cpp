#include "json.h"

#include <stdlib.h>
#include <string.h>

json_t *json_number(int value) {
    json_t *item = (json_t *)calloc(1, sizeof(json_t));
    if (item)
        item->number = value;
    return item;
}

int json_set_new(json_t *object, const char *key, json_t *value) {
    if (!value)
        return -1;
    if (!object || !*key || !(value->key = strdup(key))) {
        json_delete(value);
        return -1;
    }
    value->sibling = object->child;
    object->child = value;
    return 0;
}

void json_delete(json_t *item) {
    for (json_t *next; item; item = next) {
        next = item->sibling;
        json_delete(item->child);
        free(item->key);
        free(item);
    }
}
