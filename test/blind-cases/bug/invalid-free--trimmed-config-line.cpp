#include <cstdio>
#include <cstdlib>
#include <cstring>

static char *skipBlanks(char *p)
{
    while (*p == ' ' || *p == '\t')
        ++p; // expect: invalid-free
    return p;
}

static int parseTimeout(const char *raw)
{
    char *line = strdup(raw);
    if (!line)
        return -1;
    line = skipBlanks(line); // expect: invalid-free
    int value = -1;
    if (strncmp(line, "timeout=", 8) == 0)
        value = atoi(line + 8);
    free(line); // expect: invalid-free
    return value;
}

int main()
{
    const char *lines[] = {"timeout=5", "# comment", "  timeout=9"};
    for (const char *l : lines)
    {
        int t = parseTimeout(l);
        if (t >= 0)
            printf("%d\n", t);
    }
    return 0;
}
