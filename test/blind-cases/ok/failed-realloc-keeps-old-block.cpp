#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *read_field(const char **input) {
    size_t cap = 4;
    size_t len = 0;
    char *field = (char *)malloc(cap);
    if (!field)
        return NULL;
    for (; **input && **input != ','; ++*input) {
        if (len + 1 == cap) {
            char *old = field;
            field = (char *)realloc(field, cap *= 2);
            if (!field) {
                free(old);
                return NULL;
            }
        }
        field[len++] = **input;
    }
    if (**input == ',')
        ++*input;
    field[len] = '\0';
    char *shrunk = (char *)realloc(field, len + 1);
    return shrunk ? shrunk : field;
}

int main() {
    const char *input = "id,a much longer field,x";
    char *longest = NULL;
    while (*input) {
        char *field = read_field(&input);
        if (!field)
            break;
        if (!longest || strlen(field) > strlen(longest)) {
            free(longest);
            longest = field;
            field = NULL;
        }
        free(field);
    }
    if (longest)
        puts(longest);
    free(longest);
    return 0;
}
