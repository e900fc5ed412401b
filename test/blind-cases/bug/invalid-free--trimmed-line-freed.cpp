#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef int (*ini_handler)(const char *key, const char *value);

static char *skip_space(char *text) {
    while (isspace((unsigned char)*text))
        text++; // expect: invalid-free
    return text;
}

static int ini_parse_line(const char *input, ini_handler handler) {
    int rc = 0;
    char *equals;
    char *line = strdup(input);
    if (line == NULL)
        return -1;
    line = skip_space(line); // expect: invalid-free
    if (*line == ';' || *line == '\0')
        goto out;
    equals = strchr(line, '=');
    if (equals == NULL) {
        rc = -2;
        goto out;
    }
    *equals = '\0';
    rc = handler(line, skip_space(equals + 1));
out:
    free(line); // expect: invalid-free
    return rc;
}

static int print_pair(const char *key, const char *value) {
    printf("%s -> %s\n", key, value);
    return 0;
}

int main() {
    ini_parse_line("name= demo", print_pair);
    ini_parse_line("   depth=3", print_pair);
    return 0;
}
