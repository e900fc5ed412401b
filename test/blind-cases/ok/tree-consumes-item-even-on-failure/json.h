#ifndef JSON_H
#define JSON_H

typedef struct json {
    char *key;
    int number;
    struct json *child;
    struct json *sibling;
} json_t;

json_t *json_number(int value);
int json_set_new(json_t *object, const char *key, json_t *value);
void json_delete(json_t *item);

#endif
